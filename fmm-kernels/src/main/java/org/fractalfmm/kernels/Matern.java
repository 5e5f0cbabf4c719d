package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.PolynomialDecay;

/** The Matern covariance. */
public final class Matern extends BuiltIn {
  public Matern() {
    super(
        "matern",
        "the Matern covariance",
        "exp(-s) times 1, 1 + s or 1 + s + s^2/3 for nu = 0.5, 1.5 or 2.5; s = sqrt(2 nu) r / length",
        positive("length", "the correlation length"),
        Parameter.real("nu", "the smoothness").oneOf(0.5, 1.5, 2.5).withDefault(1.5));
  }

  @Override
  public Kernel create(Arguments arguments) {
    double nu = arguments.real("nu");
    double rate = Math.sqrt(2 * nu) / arguments.real("length");
    return new PolynomialDecay(rate, nu > 1 ? 1 : 0, nu > 2 ? 1.0 / 3 : 0);
  }
}
