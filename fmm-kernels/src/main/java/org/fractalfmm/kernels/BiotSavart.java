package org.fractalfmm.kernels;

import java.util.List;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.matrix.TensorTerm;
import org.fractalfmm.kernels.matrix.TermMatrix;

/** The field of vortex or current elements w. */
public final class BiotSavart extends BuiltIn {
  public BiotSavart() {
    super("biot-savart", "the field of vortex or current elements w", "(w x d) / (4 pi r^3)");
  }

  @Override
  public Kernel create(Arguments arguments) {
    return TermMatrix.of(3, 3, 2, BiotSavart::entry);
  }

  /** (w x d)_i = w_j d_k - w_k d_j, for i, j, k in cyclic order. */
  private static List<TensorTerm> entry(int row, int column) {
    if (row == column) {
      return List.of();
    }
    double sign = column == (row + 1) % 3 ? 1 : -1;
    return List.of(TensorTerm.of(sign / (4 * Math.PI), 3 - row - column));
  }
}
