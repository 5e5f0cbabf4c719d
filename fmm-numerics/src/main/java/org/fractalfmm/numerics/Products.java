package org.fractalfmm.numerics;

/** Dense products on rows whose length is a multiple of {@link Backend#PAD}. */
public interface Products {
  /**
   * C += A B. The rows of A and of C may lie anywhere in their arrays, which spares M2L a gather
   * and a scatter. A row's result does not depend on the other rows.
   *
   * @param depth the columns of A and the rows of B
   * @param width the columns of B and of C
   * @param aRows where each row of A starts
   * @param cRows where each row of C starts; they do not overlap
   */
  void multiplyAdd(
      int rows,
      int depth,
      int width,
      double[] a,
      int[] aRows,
      double[] b,
      int bAt,
      int bStride,
      double[] c,
      int[] cRows);

  /** The columns of a panel, and the stride of its rows: a multiple of {@link Backend#PAD}. */
  int panelWidth();

  /**
   * The part of {@link #multiplyAdd} that one panel of B gives.
   *
   * @param first the panel's first row in B
   * @param at where the panel starts in its array
   * @param from its first column in B, with {@code to} the one after its last
   */
  void multiplyPanel(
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
      int to);

  /** y += factor x, for any width. */
  void addScaled(int width, double factor, double[] x, int xAt, double[] y, int yAt);

  /** z += x y, element by element. */
  void addProducts(int width, double[] x, int xAt, double[] y, int yAt, double[] z, int zAt);

  /** Row i of the output, at {@code at + i * stride}, becomes x[i] y, element by element. */
  void multiplyEach(int width, double[][] x, double[] y, double[] out, int at, int stride);

  double dot(int width, double[] x, int xAt, double[] y, int yAt);
}
