package org.fractalfmm.numerics;

/** Dense products in single precision, on rows whose length is a multiple of {@link #lanes}. */
public interface FloatProducts {
  /** The floats in a vector. */
  int lanes();

  /** A matrix whose rows follow each other, with a factor for each row and for each column. */
  record ScaledMatrix(int rows, int width, float[] data, float[] ofRows, float[] ofColumns) {}

  /**
   * C += A B, as {@link Products#multiplyAdd} does. The last columns of A are taken first, which
   * rounds least where they are the smallest.
   */
  void multiplyAddFloats(int rows, float[] a, int[] aRows, ScaledMatrix b, float[] c, int[] cRows);
}
