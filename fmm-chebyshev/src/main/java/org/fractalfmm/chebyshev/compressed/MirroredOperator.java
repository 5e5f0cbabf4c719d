package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.LowRank;
import org.fractalfmm.numerics.Matrix;
import org.fractalfmm.numerics.Products;

/**
 * The M2L of one offset: the matrix of a mirror image, with the signs of its rows and columns
 * changed.
 */
record MirroredOperator(int offset, LowRank matrix, double[] sourceSigns, double[] targetSigns) {
  private static final Products PRODUCTS = Backend.best().products();

  /** Adds the M2L of each pair, given where its packed expansions start. */
  void apply(
      double[] multipoles,
      int[] sources,
      double[] locals,
      int[] targets,
      double[] factor,
      double[] middle) {
    Matrix left = matrix.left();
    Matrix right = matrix.right();
    int count = sources.length;
    int[] rows = Matrix.starts(count, left.width());
    Arrays.fill(middle, 0, count * left.width(), 0);
    left.copyScalingRows(sourceSigns, factor);
    PRODUCTS.multiplyAdd(
        count,
        left.rows(),
        left.width(),
        multipoles,
        sources,
        factor,
        0,
        left.width(),
        middle,
        rows);
    right.copyScalingColumns(targetSigns, factor);
    PRODUCTS.multiplyAdd(
        count,
        right.rows(),
        right.width(),
        middle,
        rows,
        factor,
        0,
        right.width(),
        locals,
        targets);
  }
}
