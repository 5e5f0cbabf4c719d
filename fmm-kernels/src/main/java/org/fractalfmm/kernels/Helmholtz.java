package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.Wave;

/** Outgoing time-harmonic waves, with complex charges. */
public final class Helmholtz extends BuiltIn {
  public Helmholtz() {
    super(
        "helmholtz",
        "outgoing time-harmonic waves, with complex charges",
        "exp(i k r - damping r) / (4 pi r)",
        signed("k", "the wavenumber; negative for the convention exp(+i omega t)", 1),
        nonNegative("damping", "the inverse decay length", 0));
  }

  @Override
  public Kernel create(Arguments arguments) {
    return new Wave(1 / (4 * Math.PI), arguments.real("k"), arguments.real("damping"));
  }
}
