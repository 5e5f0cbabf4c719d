package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.matrix.TermMatrix;

/** The velocity of Stokes flow from point forces. */
public final class Stokeslet extends BuiltIn {
  public Stokeslet() {
    super(
        "stokeslet",
        "the velocity of Stokes flow from point forces",
        "(I / r + d d^T / r^3) / (8 pi viscosity)",
        positive("viscosity", "the dynamic viscosity"));
  }

  @Override
  public Kernel create(Arguments arguments) {
    double scale = 1 / (8 * Math.PI * arguments.real("viscosity"));
    return TermMatrix.isotropic(scale, scale, 1);
  }
}
