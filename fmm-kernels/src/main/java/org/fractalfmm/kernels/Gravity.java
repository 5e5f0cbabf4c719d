package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.InverseDistance;
import org.fractalfmm.kernels.radial.Softened;

/** The gravitational potential with Plummer softening. */
public final class Gravity extends BuiltIn {
  public Gravity() {
    super(
        "gravity",
        "the gravitational potential with Plummer softening",
        "-1 / sqrt(r^2 + softening^2)",
        nonNegative("softening", "the softening length", 0));
  }

  @Override
  public Kernel create(Arguments arguments) {
    return Softened.of(new InverseDistance(-1, false), arguments.real("softening"));
  }
}
