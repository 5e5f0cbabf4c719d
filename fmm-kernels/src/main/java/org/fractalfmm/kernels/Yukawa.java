package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.radial.Screened;

/** The screened Coulomb potential. */
public final class Yukawa extends BuiltIn {
  public Yukawa() {
    super(
        "yukawa",
        "the screened Coulomb potential",
        "exp(-kappa r) / (4 pi r)",
        nonNegative("kappa", "the inverse screening length", 1));
  }

  @Override
  public Kernel create(Arguments arguments) {
    return Screened.of(1 / (4 * Math.PI), arguments.real("kappa"));
  }
}
