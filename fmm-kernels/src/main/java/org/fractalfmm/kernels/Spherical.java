package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.TruncatedPower;

/** The spherical covariance. */
public final class Spherical extends BuiltIn {
  public Spherical() {
    super(
        "spherical",
        "the spherical covariance",
        "1 - 1.5 h + 0.5 h^3, and 0 beyond h = 1; h = r / range",
        positive("range", "the distance at which it ends"));
  }

  @Override
  public Kernel create(Arguments arguments) {
    return new TruncatedPower(arguments.real("range"), 2, 0.5);
  }
}
