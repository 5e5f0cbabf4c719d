package org.fractalfmm.engine.passes.direct;

import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.engine.kernel.FusedLoop;
import org.fractalfmm.engine.kernel.IsotropicTensor;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.InverseDistanceSums;

/**
 * The sum for a multiple of 1/r, or an {@link IsotropicTensor}, and one right-hand side, in a
 * single loop.
 */
final class FusedSum implements TileSum {
  private static final InverseDistanceSums LOOPS = Backend.best().inverseDistanceSums();

  private final InverseDistanceSums.Operands tile;
  private final double[][] sourceSums;
  private final double[][] discarded;
  private final FusedLoop loop;
  private final double outer;
  private final double scale;

  FusedSum(RealKernel kernel, FusedLoop loop, Tile tile) {
    this.loop = loop;
    this.tile =
        new InverseDistanceSums.Operands(
            tile.targets(),
            tile.targetCharges(),
            tile.targetSums(),
            tile.sources(),
            tile.sourceCharges());
    sourceSums = tile.sourceSums();
    discarded = new double[sourceSums.length][sourceSums[0].length];
    IsotropicTensor tensor = kernel.isotropicTensor().orElse(null);
    outer = tensor != null ? tensor.outer() : 0;
    scale = tensor != null ? tensor.scale() : ((RadialKernel) kernel.kernel()).value(1);
  }

  @Override
  public void run(int targets, int sources, Mode mode) {
    for (int row = 0; row < targets; row += InverseDistanceSums.ROWS) {
      int from = 0;
      if (mode == Mode.DIAGONAL) {
        // Pairs within one group of PAD points are met from both ends.
        from = (row & -Backend.PAD) + Backend.PAD;
        sum(row, from - Backend.PAD, from, discarded);
      }
      sum(row, from, sources, mode == Mode.ONE_WAY ? discarded : sourceSums);
    }
  }

  private void sum(int row, int from, int to, double[][] back) {
    switch (loop) {
      case ROUGH_VALUES -> LOOPS.roughValues(tile, row, from, to, back);
      case FINE_VALUES -> LOOPS.fineValues(tile, row, from, to, back);
      case VALUES -> LOOPS.values(tile, row, from, to, back);
      case GRADIENTS -> LOOPS.valuesAndGradients(tile, row, from, to, back);
      case TENSORS -> LOOPS.tensors(tile, outer, row, from, to, back);
    }
  }

  @Override
  public double scale() {
    return scale;
  }
}
