package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.OddPower;

/** The biharmonic spline in three dimensions. */
public final class Linear extends BuiltIn {
  public Linear() {
    super("linear", "the biharmonic spline in three dimensions", "r");
  }

  @Override
  public Kernel create(Arguments arguments) {
    return new OddPower(1, false);
  }
}
