package org.fractalfmm.kernels;

import java.util.List;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.matrix.TensorTerm;
import org.fractalfmm.kernels.matrix.TermMatrix;

/** The potential of dipoles with moments p. */
public final class Dipole extends BuiltIn {
  public Dipole() {
    super("dipole", "the potential of dipoles with moments p", "(d . p) / (4 pi r^3)");
  }

  @Override
  public Kernel create(Arguments arguments) {
    return TermMatrix.of(
        1, 3, 2, (row, column) -> List.of(TensorTerm.of(1 / (4 * Math.PI), column)));
  }
}
