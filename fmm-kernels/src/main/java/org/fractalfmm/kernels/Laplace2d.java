package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.Logarithmic;

/** The Laplace equation in two dimensions. */
public final class Laplace2d extends BuiltIn {
  public Laplace2d() {
    super("laplace2d", "the Laplace equation in two dimensions", "-ln(r) / (2 pi)");
  }

  @Override
  public Kernel create(Arguments arguments) {
    return new Logarithmic(-1 / (2 * Math.PI), 0);
  }
}
