package org.fractalfmm.numerics;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.fractalfmm.numerics.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;

/**
 * Register tiles over panels, as in {@link VectorPanels}. A tile sums from zero and is added to C
 * at its end, so that C is rounded once for each block of A's columns.
 */
final class VectorFloatProducts implements FloatProducts {
  private static final int WIDTH = FLOATS.length();
  private static final int PANEL = 2 * WIDTH;
  private static final ThreadLocal<float[]> PANELS =
      ThreadLocal.withInitial(() -> new float[VectorPanels.DEPTH_BLOCK * PANEL]);

  @Override
  public int lanes() {
    return WIDTH;
  }

  @Override
  public void multiplyAddFloats(
      int rows, float[] a, int[] aRows, ScaledMatrix b, float[] c, int[] cRows) {
    float[] panel = PANELS.get();
    for (int top = 0; top < rows; top += VectorPanels.ROW_BLOCK) {
      int last = Math.min(top + VectorPanels.ROW_BLOCK, rows) - 1;
      for (int end = b.rows(), first; end > 0; end = first) {
        first = Math.max(0, end - VectorPanels.DEPTH_BLOCK);
        for (int column = 0; column < b.width(); column += PANEL) {
          boolean whole = column + PANEL <= b.width();
          copy(b, first, end, column, panel, 0);
          if (whole) {
            copy(b, first, end, column + WIDTH, panel, WIDTH);
          }
          for (int row = top; row <= last; row += whole ? 5 : 8) {
            if (whole) {
              tile5x2(a, aRows, first, end - first, panel, c, cRows, column, row, last);
            } else {
              tile8x1(a, aRows, first, end - first, panel, c, cRows, column, row, last);
            }
          }
        }
      }
    }
  }

  /** Copies one vector of each of some rows to a side of the panel. */
  private static void copy(
      ScaledMatrix b, int first, int end, int column, float[] panel, int side) {
    FloatVector ofColumns = fromArray(FLOATS, b.ofColumns(), column);
    for (int row = first; row < end; row++) {
      fromArray(FLOATS, b.data(), row * b.width() + column)
          .mul(ofColumns)
          .mul(broadcast(FLOATS, b.ofRows()[row]))
          .intoArray(panel, (row - first) * PANEL + side);
    }
  }

  private static void tile5x2(
      float[] a,
      int[] aRows,
      int first,
      int depth,
      float[] panel,
      float[] c,
      int[] cRows,
      int column,
      int row,
      int last) {
    int a0 = aRows[row] + first;
    int a1 = aRows[Math.min(row + 1, last)] + first;
    int a2 = aRows[Math.min(row + 2, last)] + first;
    int a3 = aRows[Math.min(row + 3, last)] + first;
    int a4 = aRows[Math.min(row + 4, last)] + first;
    FloatVector s00 = broadcast(FLOATS, 0f);
    FloatVector s01 = broadcast(FLOATS, 0f);
    FloatVector s10 = broadcast(FLOATS, 0f);
    FloatVector s11 = broadcast(FLOATS, 0f);
    FloatVector s20 = broadcast(FLOATS, 0f);
    FloatVector s21 = broadcast(FLOATS, 0f);
    FloatVector s30 = broadcast(FLOATS, 0f);
    FloatVector s31 = broadcast(FLOATS, 0f);
    FloatVector s40 = broadcast(FLOATS, 0f);
    FloatVector s41 = broadcast(FLOATS, 0f);
    for (int p = depth - 1; p >= 0; p--) {
      FloatVector b0 = fromArray(FLOATS, panel, p * PANEL);
      FloatVector b1 = fromArray(FLOATS, panel, p * PANEL + WIDTH);
      FloatVector x0 = broadcast(FLOATS, a[a0 + p]);
      s00 = b0.fma(x0, s00);
      s01 = b1.fma(x0, s01);
      FloatVector x1 = broadcast(FLOATS, a[a1 + p]);
      s10 = b0.fma(x1, s10);
      s11 = b1.fma(x1, s11);
      FloatVector x2 = broadcast(FLOATS, a[a2 + p]);
      s20 = b0.fma(x2, s20);
      s21 = b1.fma(x2, s21);
      FloatVector x3 = broadcast(FLOATS, a[a3 + p]);
      s30 = b0.fma(x3, s30);
      s31 = b1.fma(x3, s31);
      FloatVector x4 = broadcast(FLOATS, a[a4 + p]);
      s40 = b0.fma(x4, s40);
      s41 = b1.fma(x4, s41);
    }
    int c0 = cRows[row] + column;
    int c1 = cRows[Math.min(row + 1, last)] + column;
    int c2 = cRows[Math.min(row + 2, last)] + column;
    int c3 = cRows[Math.min(row + 3, last)] + column;
    int c4 = cRows[Math.min(row + 4, last)] + column;
    s00 = fromArray(FLOATS, c, c0).add(s00);
    s01 = fromArray(FLOATS, c, c0 + WIDTH).add(s01);
    s10 = fromArray(FLOATS, c, c1).add(s10);
    s11 = fromArray(FLOATS, c, c1 + WIDTH).add(s11);
    s20 = fromArray(FLOATS, c, c2).add(s20);
    s21 = fromArray(FLOATS, c, c2 + WIDTH).add(s21);
    s30 = fromArray(FLOATS, c, c3).add(s30);
    s31 = fromArray(FLOATS, c, c3 + WIDTH).add(s31);
    s40 = fromArray(FLOATS, c, c4).add(s40);
    s41 = fromArray(FLOATS, c, c4 + WIDTH).add(s41);
    s00.intoArray(c, c0);
    s01.intoArray(c, c0 + WIDTH);
    s10.intoArray(c, c1);
    s11.intoArray(c, c1 + WIDTH);
    s20.intoArray(c, c2);
    s21.intoArray(c, c2 + WIDTH);
    s30.intoArray(c, c3);
    s31.intoArray(c, c3 + WIDTH);
    s40.intoArray(c, c4);
    s41.intoArray(c, c4 + WIDTH);
  }

  private static void tile8x1(
      float[] a,
      int[] aRows,
      int first,
      int depth,
      float[] panel,
      float[] c,
      int[] cRows,
      int column,
      int row,
      int last) {
    int a0 = aRows[row] + first;
    int a1 = aRows[Math.min(row + 1, last)] + first;
    int a2 = aRows[Math.min(row + 2, last)] + first;
    int a3 = aRows[Math.min(row + 3, last)] + first;
    int a4 = aRows[Math.min(row + 4, last)] + first;
    int a5 = aRows[Math.min(row + 5, last)] + first;
    int a6 = aRows[Math.min(row + 6, last)] + first;
    int a7 = aRows[Math.min(row + 7, last)] + first;
    FloatVector s00 = broadcast(FLOATS, 0f);
    FloatVector s10 = broadcast(FLOATS, 0f);
    FloatVector s20 = broadcast(FLOATS, 0f);
    FloatVector s30 = broadcast(FLOATS, 0f);
    FloatVector s40 = broadcast(FLOATS, 0f);
    FloatVector s50 = broadcast(FLOATS, 0f);
    FloatVector s60 = broadcast(FLOATS, 0f);
    FloatVector s70 = broadcast(FLOATS, 0f);
    for (int p = depth - 1; p >= 0; p--) {
      FloatVector b0 = fromArray(FLOATS, panel, p * PANEL);
      s00 = b0.fma(broadcast(FLOATS, a[a0 + p]), s00);
      s10 = b0.fma(broadcast(FLOATS, a[a1 + p]), s10);
      s20 = b0.fma(broadcast(FLOATS, a[a2 + p]), s20);
      s30 = b0.fma(broadcast(FLOATS, a[a3 + p]), s30);
      s40 = b0.fma(broadcast(FLOATS, a[a4 + p]), s40);
      s50 = b0.fma(broadcast(FLOATS, a[a5 + p]), s50);
      s60 = b0.fma(broadcast(FLOATS, a[a6 + p]), s60);
      s70 = b0.fma(broadcast(FLOATS, a[a7 + p]), s70);
    }
    int c0 = cRows[row] + column;
    int c1 = cRows[Math.min(row + 1, last)] + column;
    int c2 = cRows[Math.min(row + 2, last)] + column;
    int c3 = cRows[Math.min(row + 3, last)] + column;
    int c4 = cRows[Math.min(row + 4, last)] + column;
    int c5 = cRows[Math.min(row + 5, last)] + column;
    int c6 = cRows[Math.min(row + 6, last)] + column;
    int c7 = cRows[Math.min(row + 7, last)] + column;
    s00 = fromArray(FLOATS, c, c0).add(s00);
    s10 = fromArray(FLOATS, c, c1).add(s10);
    s20 = fromArray(FLOATS, c, c2).add(s20);
    s30 = fromArray(FLOATS, c, c3).add(s30);
    s40 = fromArray(FLOATS, c, c4).add(s40);
    s50 = fromArray(FLOATS, c, c5).add(s50);
    s60 = fromArray(FLOATS, c, c6).add(s60);
    s70 = fromArray(FLOATS, c, c7).add(s70);
    s00.intoArray(c, c0);
    s10.intoArray(c, c1);
    s20.intoArray(c, c2);
    s30.intoArray(c, c3);
    s40.intoArray(c, c4);
    s50.intoArray(c, c5);
    s60.intoArray(c, c6);
    s70.intoArray(c, c7);
  }
}
