package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.matrix.TermMatrix;

/** The displacement of an elastic solid from point forces. */
public final class Kelvin extends BuiltIn {
  public Kelvin() {
    super(
        "kelvin",
        "the displacement of an elastic solid from point forces",
        "((3 - 4 poisson) I / r + d d^T / r^3) / (16 pi shear (1 - poisson))",
        positive("shear", "the shear modulus"),
        Parameter.real("poisson", "Poisson's ratio").above(-1).atMost(0.5).withDefault(0.3));
  }

  @Override
  public Kernel create(Arguments arguments) {
    double poisson = arguments.real("poisson");
    double scale = 1 / (16 * Math.PI * arguments.real("shear") * (1 - poisson));
    return TermMatrix.isotropic((3 - 4 * poisson) * scale, scale, 1);
  }
}
