package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.OddPower;

/** The triharmonic spline in three dimensions. */
public final class Cubic extends BuiltIn {
  public Cubic() {
    super("cubic", "the triharmonic spline in three dimensions", "r^3");
  }

  @Override
  public Kernel create(Arguments arguments) {
    return new OddPower(3, false);
  }
}
