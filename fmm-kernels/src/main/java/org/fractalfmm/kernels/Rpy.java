package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.matrix.SphereMobility;

/** The Rotne-Prager-Yamakawa mobility of equal spheres, which may overlap. */
public final class Rpy extends BuiltIn {
  public Rpy() {
    super(
        "rpy",
        "the velocities of equal spheres in Stokes flow, which may overlap",
        "((1 + 2 h^2 / 3) I + (1 - 2 h^2) d d^T / r^2) / (8 pi viscosity r), and for h above 1/2 ((1 - 9 / (32 h)) I + 3 d d^T / (32 h r^2)) / (6 pi viscosity radius); h = radius / r",
        positive("radius", "the spheres' radius"),
        positive("viscosity", "the dynamic viscosity"));
  }

  @Override
  public Kernel create(Arguments arguments) {
    return new SphereMobility(
        1 / (8 * Math.PI * arguments.real("viscosity")), arguments.real("radius"));
  }
}
