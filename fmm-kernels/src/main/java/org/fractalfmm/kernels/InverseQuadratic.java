package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.InverseSquare;
import org.fractalfmm.kernels.radial.Softened;

/** The inverse quadratic radial basis function. */
public final class InverseQuadratic extends BuiltIn {
  public InverseQuadratic() {
    super(
        "inverse-quadratic",
        "the inverse quadratic radial basis function",
        "1 / (r^2 + c^2)",
        nonNegative("c", "the shape parameter", 1));
  }

  @Override
  public Kernel create(Arguments arguments) {
    return Softened.of(new InverseSquare(), arguments.real("c"));
  }
}
