package org.fractalfmm.engine.passes.direct;

import org.fractalfmm.engine.kernel.BlockEvaluator;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.PairSums;

/** The sum for any kernel: a few rows are evaluated, then serve every term and right-hand side. */
final class StagedSum implements TileSum {
  private static final PairSums SUMS = Backend.best().pairSums();

  private final Tile tile;
  private final RealKernel.Term[] terms;
  private final boolean hasSeries;
  private final int rows;
  private final int columns;
  private final BlockEvaluator evaluator;

  // The charges' negatives, for terms with a minus sign.
  private final double[][] negatedSources;
  private final double[][] negatedTargets;

  StagedSum(RealKernel kernel, Tile tile) {
    this.tile = tile;
    terms = kernel.terms().toArray(new RealKernel.Term[0]);
    hasSeries = kernel.hasSeries();
    rows = kernel.rows();
    columns = kernel.columns();
    int capacity = tile.sources()[0].length;
    int fields = tile.sourceCharges().length;
    evaluator = new BlockEvaluator(kernel, PairSums.ROWS * capacity);
    negatedSources =
        new double[kernel.terms().stream().anyMatch(term -> term.sign() < 0) ? fields : 0]
            [capacity];
    negatedTargets =
        new double
            [kernel.terms().stream().anyMatch(term -> term.sign() != term.mirror()) ? fields : 0]
            [capacity];
  }

  @Override
  public void run(int targets, int sources, Mode mode) {
    negate(tile.sourceCharges(), negatedSources, sources);
    negate(tile.targetCharges(), negatedTargets, Backend.padded(targets));
    if (hasSeries) {
      double reach = tile.reach(sources);
      evaluator.expectSquaresUpTo(reach * reach);
    }
    for (int row = 0; row < targets; row += PairSums.ROWS) {
      int column = mode == Mode.DIAGONAL ? row & -Backend.PAD : 0;
      evaluator.evaluateTile(tile.targets(), row, tile.sources(), column, sources - column);
      if (mode == Mode.DIAGONAL) {
        halveDiagonal(sources - column);
      }
      accumulate(row, column, sources - column, mode != Mode.ONE_WAY);
    }
  }

  @Override
  public double scale() {
    return 1;
  }

  /** Pairs within one group of PAD points are met from both ends. */
  private void halveDiagonal(int width) {
    for (double[] plane : evaluator.planes()) {
      for (int i = 0; i < PairSums.ROWS; i++) {
        for (int j = 0; j < Backend.PAD; j++) {
          plane[i * width + j] *= 0.5;
        }
      }
    }
  }

  private void accumulate(int row, int column, int width, boolean mutual) {
    for (RealKernel.Term term : terms) {
      double[] plane = evaluator.planes()[term.plane()];
      double[][] charges = term.sign() > 0 ? tile.sourceCharges() : negatedSources;
      double[][] mirrored = term.sign() == term.mirror() ? tile.targetCharges() : negatedTargets;
      for (int charge = term.column(), result = term.row();
          charge < charges.length;
          charge += columns, result += rows) {
        if (mutual) {
          SUMS.exchange(
              plane,
              row,
              column,
              width,
              charges[charge],
              tile.targetSums()[result],
              mirrored[charge],
              tile.sourceSums()[result]);
        } else {
          SUMS.collect(plane, row, column, width, charges[charge], tile.targetSums()[result]);
        }
      }
    }
  }

  private static void negate(double[][] charges, double[][] negated, int count) {
    for (int field = 0; field < negated.length; field++) {
      for (int i = 0; i < count; i++) {
        negated[field][i] = -charges[field][i];
      }
    }
  }
}
