package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.OddPower;
import org.fractalfmm.kernels.radial.Softened;

/** The multiquadric radial basis function. */
public final class Multiquadric extends BuiltIn {
  public Multiquadric() {
    super(
        "multiquadric",
        "the multiquadric radial basis function",
        "sqrt(r^2 + c^2)",
        nonNegative("c", "the shape parameter", 1));
  }

  @Override
  public Kernel create(Arguments arguments) {
    return Softened.of(new OddPower(1, false), arguments.real("c"));
  }
}
