package org.fractalfmm.numerics;

import static org.fractalfmm.numerics.Lanes.LANES;
import static org.fractalfmm.numerics.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * Products by register tiles of rows x vectors. The tiles are written out because vectors in an
 * array would be boxed. Past the last row a tile repeats it, and so stores the same values twice.
 */
final class VectorProducts implements Products {
  // A block of each of A, B and C together stay in a second-level cache of 512 KB.
  private static final int ROW_BLOCK = 128;
  private static final int DEPTH_BLOCK = 64;
  private static final int COLUMN_BLOCK = 240;

  /** The vectors in a row of the widest tile. */
  private final int widest;

  /** A tile of 4 x 3 needs 16 registers and one to spare. It is a third slower if it spills. */
  VectorProducts(int registers) {
    widest = registers > 16 ? 3 : 2;
  }

  @Override
  public void multiplyAdd(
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
    if (narrow() && rows >= VectorPanels.FEWEST_ROWS) {
      VectorPanels.multiplyAdd(rows, depth, width, a, aRows, b, bAt, bStride, c, cRows);
      return;
    }
    for (int top = 0; top < rows; top += ROW_BLOCK) {
      int last = Math.min(top + ROW_BLOCK, rows) - 1;
      for (int first = 0; first < depth; first += DEPTH_BLOCK) {
        int block = Math.min(DEPTH_BLOCK, depth - first);
        for (int from = 0; from < width; from += COLUMN_BLOCK) {
          int to = Math.min(width, from + COLUMN_BLOCK);
          for (int row = top; row <= last; row += 8) {
            strip(
                a,
                aRows,
                b,
                bAt + first * bStride,
                bStride,
                c,
                cRows,
                row,
                last,
                from,
                to,
                first,
                block);
          }
        }
      }
    }
  }

  /** Whether {@link VectorPanels} suits the vectors. */
  private boolean narrow() {
    return widest == 2 && 2 * LANES <= Backend.PAD;
  }

  @Override
  public int panelWidth() {
    return (widest == 2 ? 1 : widest) * Backend.PAD;
  }

  @Override
  public void multiplyPanel(
      int rows,
      double[] a,
      int[] aRows,
      int first,
      int depth,
      double[] panel,
      int at,
      double[] c,
      int[] cRows,
      int from,
      int to) {
    if (narrow() && VectorPanels.PANEL == panelWidth()) {
      VectorPanels.multiply(a, aRows, first, depth, panel, at, c, cRows, from, 0, rows - 1);
      return;
    }
    for (int row = 0; row < rows; row += 8) {
      strip(
          a,
          aRows,
          panel,
          at - from,
          panelWidth(),
          c,
          cRows,
          row,
          rows - 1,
          from,
          to,
          first,
          depth);
    }
  }

  /** Eight rows of a block, from left to right, which the processor can prefetch. */
  private void strip(
      double[] a,
      int[] aRows,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int[] cRows,
      int top,
      int last,
      int from,
      int to,
      int first,
      int depth) {
    for (int column = from, vectors; column < to; column += vectors * LANES) {
      int left = (to - column) / LANES;
      vectors = left == 4 ? 2 : Math.min(left, widest);
      int at = bAt + column;
      for (int row = top; row <= Math.min(last, top + 4); row += vectors == 1 ? 8 : 4) {
        switch (vectors) {
          case 3 -> tile4x3(a, aRows, b, at, bStride, c, cRows, row, last, column, first, depth);
          case 2 -> tile4x2(a, aRows, b, at, bStride, c, cRows, row, last, column, first, depth);
          default -> tile8x1(a, aRows, b, at, bStride, c, cRows, row, last, column, first, depth);
        }
      }
    }
  }

  private static void tile4x3(
      double[] a,
      int[] aRows,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int[] cRows,
      int row,
      int last,
      int column,
      int first,
      int depth) {
    int a0 = aRows[row] + first;
    int a1 = aRows[Math.min(row + 1, last)] + first;
    int a2 = aRows[Math.min(row + 2, last)] + first;
    int a3 = aRows[Math.min(row + 3, last)] + first;
    int c0 = cRows[row] + column;
    int c1 = cRows[Math.min(row + 1, last)] + column;
    int c2 = cRows[Math.min(row + 2, last)] + column;
    int c3 = cRows[Math.min(row + 3, last)] + column;
    DoubleVector s00 = DoubleVector.fromArray(SPECIES, c, c0);
    DoubleVector s01 = DoubleVector.fromArray(SPECIES, c, c0 + LANES);
    DoubleVector s02 = DoubleVector.fromArray(SPECIES, c, c0 + 2 * LANES);
    DoubleVector s10 = DoubleVector.fromArray(SPECIES, c, c1);
    DoubleVector s11 = DoubleVector.fromArray(SPECIES, c, c1 + LANES);
    DoubleVector s12 = DoubleVector.fromArray(SPECIES, c, c1 + 2 * LANES);
    DoubleVector s20 = DoubleVector.fromArray(SPECIES, c, c2);
    DoubleVector s21 = DoubleVector.fromArray(SPECIES, c, c2 + LANES);
    DoubleVector s22 = DoubleVector.fromArray(SPECIES, c, c2 + 2 * LANES);
    DoubleVector s30 = DoubleVector.fromArray(SPECIES, c, c3);
    DoubleVector s31 = DoubleVector.fromArray(SPECIES, c, c3 + LANES);
    DoubleVector s32 = DoubleVector.fromArray(SPECIES, c, c3 + 2 * LANES);
    for (int p = 0, at = bAt; p < depth; p++, at += bStride) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, at);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, at + LANES);
      DoubleVector b2 = DoubleVector.fromArray(SPECIES, b, at + 2 * LANES);
      DoubleVector x0 = DoubleVector.broadcast(SPECIES, a[a0 + p]);
      s00 = b0.fma(x0, s00);
      s01 = b1.fma(x0, s01);
      s02 = b2.fma(x0, s02);
      DoubleVector x1 = DoubleVector.broadcast(SPECIES, a[a1 + p]);
      s10 = b0.fma(x1, s10);
      s11 = b1.fma(x1, s11);
      s12 = b2.fma(x1, s12);
      DoubleVector x2 = DoubleVector.broadcast(SPECIES, a[a2 + p]);
      s20 = b0.fma(x2, s20);
      s21 = b1.fma(x2, s21);
      s22 = b2.fma(x2, s22);
      DoubleVector x3 = DoubleVector.broadcast(SPECIES, a[a3 + p]);
      s30 = b0.fma(x3, s30);
      s31 = b1.fma(x3, s31);
      s32 = b2.fma(x3, s32);
    }
    s00.intoArray(c, c0);
    s01.intoArray(c, c0 + LANES);
    s02.intoArray(c, c0 + 2 * LANES);
    s10.intoArray(c, c1);
    s11.intoArray(c, c1 + LANES);
    s12.intoArray(c, c1 + 2 * LANES);
    s20.intoArray(c, c2);
    s21.intoArray(c, c2 + LANES);
    s22.intoArray(c, c2 + 2 * LANES);
    s30.intoArray(c, c3);
    s31.intoArray(c, c3 + LANES);
    s32.intoArray(c, c3 + 2 * LANES);
  }

  private static void tile4x2(
      double[] a,
      int[] aRows,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int[] cRows,
      int row,
      int last,
      int column,
      int first,
      int depth) {
    int a0 = aRows[row] + first;
    int a1 = aRows[Math.min(row + 1, last)] + first;
    int a2 = aRows[Math.min(row + 2, last)] + first;
    int a3 = aRows[Math.min(row + 3, last)] + first;
    int c0 = cRows[row] + column;
    int c1 = cRows[Math.min(row + 1, last)] + column;
    int c2 = cRows[Math.min(row + 2, last)] + column;
    int c3 = cRows[Math.min(row + 3, last)] + column;
    DoubleVector s00 = DoubleVector.fromArray(SPECIES, c, c0);
    DoubleVector s01 = DoubleVector.fromArray(SPECIES, c, c0 + LANES);
    DoubleVector s10 = DoubleVector.fromArray(SPECIES, c, c1);
    DoubleVector s11 = DoubleVector.fromArray(SPECIES, c, c1 + LANES);
    DoubleVector s20 = DoubleVector.fromArray(SPECIES, c, c2);
    DoubleVector s21 = DoubleVector.fromArray(SPECIES, c, c2 + LANES);
    DoubleVector s30 = DoubleVector.fromArray(SPECIES, c, c3);
    DoubleVector s31 = DoubleVector.fromArray(SPECIES, c, c3 + LANES);
    for (int p = 0, at = bAt; p < depth; p++, at += bStride) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, at);
      DoubleVector b1 = DoubleVector.fromArray(SPECIES, b, at + LANES);
      DoubleVector x0 = DoubleVector.broadcast(SPECIES, a[a0 + p]);
      s00 = b0.fma(x0, s00);
      s01 = b1.fma(x0, s01);
      DoubleVector x1 = DoubleVector.broadcast(SPECIES, a[a1 + p]);
      s10 = b0.fma(x1, s10);
      s11 = b1.fma(x1, s11);
      DoubleVector x2 = DoubleVector.broadcast(SPECIES, a[a2 + p]);
      s20 = b0.fma(x2, s20);
      s21 = b1.fma(x2, s21);
      DoubleVector x3 = DoubleVector.broadcast(SPECIES, a[a3 + p]);
      s30 = b0.fma(x3, s30);
      s31 = b1.fma(x3, s31);
    }
    s00.intoArray(c, c0);
    s01.intoArray(c, c0 + LANES);
    s10.intoArray(c, c1);
    s11.intoArray(c, c1 + LANES);
    s20.intoArray(c, c2);
    s21.intoArray(c, c2 + LANES);
    s30.intoArray(c, c3);
    s31.intoArray(c, c3 + LANES);
  }

  private static void tile8x1(
      double[] a,
      int[] aRows,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int[] cRows,
      int row,
      int last,
      int column,
      int first,
      int depth) {
    int a0 = aRows[row] + first;
    int a1 = aRows[Math.min(row + 1, last)] + first;
    int a2 = aRows[Math.min(row + 2, last)] + first;
    int a3 = aRows[Math.min(row + 3, last)] + first;
    int a4 = aRows[Math.min(row + 4, last)] + first;
    int a5 = aRows[Math.min(row + 5, last)] + first;
    int a6 = aRows[Math.min(row + 6, last)] + first;
    int a7 = aRows[Math.min(row + 7, last)] + first;
    int c0 = cRows[row] + column;
    int c1 = cRows[Math.min(row + 1, last)] + column;
    int c2 = cRows[Math.min(row + 2, last)] + column;
    int c3 = cRows[Math.min(row + 3, last)] + column;
    int c4 = cRows[Math.min(row + 4, last)] + column;
    int c5 = cRows[Math.min(row + 5, last)] + column;
    int c6 = cRows[Math.min(row + 6, last)] + column;
    int c7 = cRows[Math.min(row + 7, last)] + column;
    DoubleVector s00 = DoubleVector.fromArray(SPECIES, c, c0);
    DoubleVector s10 = DoubleVector.fromArray(SPECIES, c, c1);
    DoubleVector s20 = DoubleVector.fromArray(SPECIES, c, c2);
    DoubleVector s30 = DoubleVector.fromArray(SPECIES, c, c3);
    DoubleVector s40 = DoubleVector.fromArray(SPECIES, c, c4);
    DoubleVector s50 = DoubleVector.fromArray(SPECIES, c, c5);
    DoubleVector s60 = DoubleVector.fromArray(SPECIES, c, c6);
    DoubleVector s70 = DoubleVector.fromArray(SPECIES, c, c7);
    for (int p = 0, at = bAt; p < depth; p++, at += bStride) {
      DoubleVector b0 = DoubleVector.fromArray(SPECIES, b, at);
      s00 = b0.fma(DoubleVector.broadcast(SPECIES, a[a0 + p]), s00);
      s10 = b0.fma(DoubleVector.broadcast(SPECIES, a[a1 + p]), s10);
      s20 = b0.fma(DoubleVector.broadcast(SPECIES, a[a2 + p]), s20);
      s30 = b0.fma(DoubleVector.broadcast(SPECIES, a[a3 + p]), s30);
      s40 = b0.fma(DoubleVector.broadcast(SPECIES, a[a4 + p]), s40);
      s50 = b0.fma(DoubleVector.broadcast(SPECIES, a[a5 + p]), s50);
      s60 = b0.fma(DoubleVector.broadcast(SPECIES, a[a6 + p]), s60);
      s70 = b0.fma(DoubleVector.broadcast(SPECIES, a[a7 + p]), s70);
    }
    s00.intoArray(c, c0);
    s10.intoArray(c, c1);
    s20.intoArray(c, c2);
    s30.intoArray(c, c3);
    s40.intoArray(c, c4);
    s50.intoArray(c, c5);
    s60.intoArray(c, c6);
    s70.intoArray(c, c7);
  }

  @Override
  public void addScaled(int width, double factor, double[] x, int xAt, double[] y, int yAt) {
    DoubleVector factors = DoubleVector.broadcast(SPECIES, factor);
    int whole = width & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector.fromArray(SPECIES, x, xAt + i)
          .fma(factors, DoubleVector.fromArray(SPECIES, y, yAt + i))
          .intoArray(y, yAt + i);
    }
    for (int i = whole; i < width; i++) {
      y[yAt + i] = Math.fma(x[xAt + i], factor, y[yAt + i]);
    }
  }

  @Override
  public void addProducts(
      int width, double[] x, int xAt, double[] y, int yAt, double[] z, int zAt) {
    for (int i = 0; i < width; i += LANES) {
      DoubleVector.fromArray(SPECIES, x, xAt + i)
          .fma(
              DoubleVector.fromArray(SPECIES, y, yAt + i),
              DoubleVector.fromArray(SPECIES, z, zAt + i))
          .intoArray(z, zAt + i);
    }
  }

  @Override
  public double dot(int width, double[] x, int xAt, double[] y, int yAt) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    for (int i = 0; i < width; i += LANES) {
      sums =
          DoubleVector.fromArray(SPECIES, x, xAt + i)
              .fma(DoubleVector.fromArray(SPECIES, y, yAt + i), sums);
    }
    // reduceLanes adds in an order that changes when the JIT compiles it.
    double sum = 0;
    for (int lane = 0; lane < LANES; lane++) {
      sum += sums.lane(lane);
    }
    return sum;
  }

  @Override
  public void multiplyEach(int width, double[][] x, double[] y, double[] out, int at, int stride) {
    for (int i = 0; i < width; i += LANES) {
      DoubleVector factors = DoubleVector.fromArray(SPECIES, y, i);
      for (int row = 0; row < x.length; row++) {
        DoubleVector.fromArray(SPECIES, x[row], i)
            .mul(factors)
            .intoArray(out, at + row * stride + i);
      }
    }
  }
}
