package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.InverseDistance;

/** The Green's function of the Laplace equation in three dimensions. */
public final class Laplace extends BuiltIn {
  public Laplace() {
    super("laplace", "the Laplace equation in three dimensions", "1 / (4 pi r)");
  }

  @Override
  public Kernel create(Arguments arguments) {
    return new InverseDistance(1 / (4 * Math.PI), false);
  }
}
