package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.Bell;

/** The squared-exponential covariance. */
public final class Gaussian extends BuiltIn {
  public Gaussian() {
    super(
        "gaussian",
        "the squared-exponential covariance",
        "exp(-r^2 / (2 length^2))",
        positive("length", "the correlation length"));
  }

  @Override
  public Kernel create(Arguments arguments) {
    return new Bell(arguments.real("length"));
  }
}
