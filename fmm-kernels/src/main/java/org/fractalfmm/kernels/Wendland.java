package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.TruncatedPower;

/** Wendland's covariance of compact support. */
public final class Wendland extends BuiltIn {
  public Wendland() {
    super(
        "wendland",
        "Wendland's covariance of compact support",
        "(1 - h)^4 (1 + 4 h), and 0 beyond h = 1; h = r / range",
        positive("range", "the distance at which it ends"));
  }

  @Override
  public Kernel create(Arguments arguments) {
    return new TruncatedPower(arguments.real("range"), 4, 4);
  }
}
