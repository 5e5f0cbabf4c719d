package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.OddPower;

/** The fifth power of the distance. */
public final class Quintic extends BuiltIn {
  public Quintic() {
    super("quintic", "the quintic spline", "r^5");
  }

  @Override
  public Kernel create(Arguments arguments) {
    return new OddPower(5, false);
  }
}
