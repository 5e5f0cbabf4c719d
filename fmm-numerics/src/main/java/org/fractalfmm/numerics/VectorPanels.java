package org.fractalfmm.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fractalfmm.numerics.Lanes.LANES;
import static org.fractalfmm.numerics.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * A product of many rows, for vectors of up to four doubles. Two vectors of each row of B are first
 * copied into a panel. Its stride is a constant, so the JIT drops the loop's bounds checks, and the
 * registers then suffice for a fifth row. With AVX2 that is half as fast again as a tile on B
 * itself.
 */
final class VectorPanels {
  /** Fewer rows do not repay the copy. */
  static final int FEWEST_ROWS = 15;

  // A panel stays in the first-level cache, and a block of each of A and C in the second.
  static final int ROW_BLOCK = 120;
  static final int DEPTH_BLOCK = PanelMatrix.DEPTH;

  static final int PANEL = 2 * LANES;
  private static final ThreadLocal<double[]> PANELS =
      ThreadLocal.withInitial(() -> new double[DEPTH_BLOCK * PANEL]);

  private VectorPanels() {}

  /** See {@link Products#multiplyAdd}, whose bits this has. */
  static void multiplyAdd(
      int rows,
      int depth,
      int width,
      double[] a,
      int[] aRows,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int[] cRows) {
    double[] panel = PANELS.get();
    for (int top = 0; top < rows; top += ROW_BLOCK) {
      int last = Math.min(top + ROW_BLOCK, rows) - 1;
      for (int first = 0; first < depth; first += DEPTH_BLOCK) {
        int block = Math.min(DEPTH_BLOCK, depth - first);
        for (int column = 0; column < width; column += PANEL) {
          copy(b, bAt + first * bStride + column, bStride, block, panel);
          multiply(a, aRows, first, block, panel, 0, c, cRows, column, top, last);
        }
      }
    }
  }

  /** Multiplies the rows from top to last by a panel. */
  static void multiply(
      double[] a,
      int[] aRows,
      int first,
      int depth,
      double[] panel,
      int at,
      double[] c,
      int[] cRows,
      int column,
      int top,
      int last) {
    for (int row = top; row <= last; row += 5) {
      tile5x2(a, aRows, first, depth, panel, at, c, cRows, column, row, last);
    }
  }

  private static void copy(double[] b, int at, int stride, int rows, double[] panel) {
    for (int row = 0; row < rows; row++) {
      fromArray(SPECIES, b, at + row * stride).intoArray(panel, row * PANEL);
      fromArray(SPECIES, b, at + row * stride + LANES).intoArray(panel, row * PANEL + LANES);
    }
  }

  private static void tile5x2(
      double[] a,
      int[] aRows,
      int first,
      int depth,
      double[] panel,
      int at,
      double[] c,
      int[] cRows,
      int column,
      int row,
      int last) {
    int a0 = aRows[row] + first;
    int a1 = aRows[Math.min(row + 1, last)] + first;
    int a2 = aRows[Math.min(row + 2, last)] + first;
    int a3 = aRows[Math.min(row + 3, last)] + first;
    int a4 = aRows[Math.min(row + 4, last)] + first;
    int c0 = cRows[row] + column;
    int c1 = cRows[Math.min(row + 1, last)] + column;
    int c2 = cRows[Math.min(row + 2, last)] + column;
    int c3 = cRows[Math.min(row + 3, last)] + column;
    int c4 = cRows[Math.min(row + 4, last)] + column;
    DoubleVector s00 = fromArray(SPECIES, c, c0);
    DoubleVector s01 = fromArray(SPECIES, c, c0 + LANES);
    DoubleVector s10 = fromArray(SPECIES, c, c1);
    DoubleVector s11 = fromArray(SPECIES, c, c1 + LANES);
    DoubleVector s20 = fromArray(SPECIES, c, c2);
    DoubleVector s21 = fromArray(SPECIES, c, c2 + LANES);
    DoubleVector s30 = fromArray(SPECIES, c, c3);
    DoubleVector s31 = fromArray(SPECIES, c, c3 + LANES);
    DoubleVector s40 = fromArray(SPECIES, c, c4);
    DoubleVector s41 = fromArray(SPECIES, c, c4 + LANES);
    for (int p = 0; p < depth; p++) {
      DoubleVector b0 = fromArray(SPECIES, panel, at + p * PANEL);
      DoubleVector b1 = fromArray(SPECIES, panel, at + p * PANEL + LANES);
      DoubleVector x0 = broadcast(SPECIES, a[a0 + p]);
      s00 = b0.fma(x0, s00);
      s01 = b1.fma(x0, s01);
      DoubleVector x1 = broadcast(SPECIES, a[a1 + p]);
      s10 = b0.fma(x1, s10);
      s11 = b1.fma(x1, s11);
      DoubleVector x2 = broadcast(SPECIES, a[a2 + p]);
      s20 = b0.fma(x2, s20);
      s21 = b1.fma(x2, s21);
      DoubleVector x3 = broadcast(SPECIES, a[a3 + p]);
      s30 = b0.fma(x3, s30);
      s31 = b1.fma(x3, s31);
      DoubleVector x4 = broadcast(SPECIES, a[a4 + p]);
      s40 = b0.fma(x4, s40);
      s41 = b1.fma(x4, s41);
    }
    s00.intoArray(c, c0);
    s01.intoArray(c, c0 + LANES);
    s10.intoArray(c, c1);
    s11.intoArray(c, c1 + LANES);
    s20.intoArray(c, c2);
    s21.intoArray(c, c2 + LANES);
    s30.intoArray(c, c3);
    s31.intoArray(c, c3 + LANES);
    s40.intoArray(c, c4);
    s41.intoArray(c, c4 + LANES);
  }
}
