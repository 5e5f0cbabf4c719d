package org.fractalfmm.numerics;

import java.util.Arrays;

final class ScalarProducts implements Products {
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
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < width; column += 4) {
        int to = cRows[row] + column;
        double s0 = c[to];
        double s1 = c[to + 1];
        double s2 = c[to + 2];
        double s3 = c[to + 3];
        for (int p = 0, from = aRows[row], at = bAt + column; p < depth; p++, at += bStride) {
          double x = a[from + p];
          s0 += x * b[at];
          s1 += x * b[at + 1];
          s2 += x * b[at + 2];
          s3 += x * b[at + 3];
        }
        c[to] = s0;
        c[to + 1] = s1;
        c[to + 2] = s2;
        c[to + 3] = s3;
      }
    }
  }

  @Override
  public int panelWidth() {
    return Backend.PAD;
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
    int[] aParts = Arrays.stream(aRows, 0, rows).map(start -> start + first).toArray();
    int[] cParts = Arrays.stream(cRows, 0, rows).map(start -> start + from).toArray();
    multiplyAdd(rows, depth, to - from, a, aParts, panel, at, Backend.PAD, c, cParts);
  }

  @Override
  public void addScaled(int width, double factor, double[] x, int xAt, double[] y, int yAt) {
    for (int i = 0; i < width; i++) {
      y[yAt + i] += factor * x[xAt + i];
    }
  }

  @Override
  public void addProducts(
      int width, double[] x, int xAt, double[] y, int yAt, double[] z, int zAt) {
    for (int i = 0; i < width; i++) {
      z[zAt + i] += x[xAt + i] * y[yAt + i];
    }
  }

  @Override
  public double dot(int width, double[] x, int xAt, double[] y, int yAt) {
    double sum = 0;
    for (int i = 0; i < width; i++) {
      sum += x[xAt + i] * y[yAt + i];
    }
    return sum;
  }

  @Override
  public void multiplyEach(int width, double[][] x, double[] y, double[] out, int at, int stride) {
    for (int row = 0; row < x.length; row++) {
      for (int i = 0; i < width; i++) {
        out[at + row * stride + i] = x[row][i] * y[i];
      }
    }
  }
}
