package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.InverseDistance;
import org.fractalfmm.kernels.radial.Softened;

/** The inverse multiquadric radial basis function. */
public final class InverseMultiquadric extends BuiltIn {
  public InverseMultiquadric() {
    super(
        "inverse-multiquadric",
        "the inverse multiquadric radial basis function",
        "1 / sqrt(r^2 + c^2)",
        nonNegative("c", "the shape parameter", 1));
  }

  @Override
  public Kernel create(Arguments arguments) {
    return Softened.of(new InverseDistance(1, false), arguments.real("c"));
  }
}
