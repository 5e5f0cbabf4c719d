package org.fractalfmm.kernels;

import java.util.List;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.kernels.block.Symmetric;
import org.fractalfmm.kernels.matrix.TensorTerm;
import org.fractalfmm.kernels.matrix.TermMatrix;

/** The double layer of Stokes flow. A charge is a symmetric S, as xx, yy, zz, xy, xz, yz. */
public final class Stresslet extends BuiltIn {
  public Stresslet() {
    super(
        "stresslet",
        "the velocity of Stokes flow from symmetric stresses S, as xx, yy, zz, xy, xz, yz",
        "3 d (d . S d) / (4 pi r^5)");
  }

  @Override
  public Kernel create(Arguments arguments) {
    // An entry off the diagonal stands for two.
    return TermMatrix.of(
        3,
        6,
        2,
        (row, entry) ->
            List.of(
                TensorTerm.of(
                    (entry < 3 ? 3 : 6) / (4 * Math.PI),
                    row,
                    Symmetric.row(entry),
                    Symmetric.column(entry))));
  }
}
