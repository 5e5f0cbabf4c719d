package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.InverseDistance;

/** The electrostatic potential in Gaussian units. */
public final class Coulomb extends BuiltIn {
  public Coulomb() {
    super("coulomb", "the electrostatic potential", "1 / r");
  }

  @Override
  public Kernel create(Arguments arguments) {
    return new InverseDistance(1, false);
  }
}
