package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.Logarithmic;

/** The thin-plate spline. */
public final class ThinPlate extends BuiltIn {
  public ThinPlate() {
    super("thin-plate", "the thin-plate spline", "r^2 ln r");
  }

  @Override
  public Kernel create(Arguments arguments) {
    return new Logarithmic(1, 2);
  }
}
