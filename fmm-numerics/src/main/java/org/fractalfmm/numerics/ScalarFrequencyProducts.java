package org.fractalfmm.numerics;

final class ScalarFrequencyProducts implements FrequencyProducts {
  @Override
  public void accumulate(
      int from, int to, double[] a, int[] aAt, double[] b, int[] bAt, double[] c, int cAt) {
    for (int f = 0; f < FREQUENCIES; f++) {
      double real = 0;
      double imaginary = 0;
      for (int i = from; i < to; i++) {
        int x = aAt[i] + f;
        int y = bAt[i] + f;
        real += a[x] * b[y] - a[x + FREQUENCIES] * b[y + FREQUENCIES];
        imaginary += a[x] * b[y + FREQUENCIES] + a[x + FREQUENCIES] * b[y];
      }
      c[cAt + f] += real;
      c[cAt + f + FREQUENCIES] += imaginary;
    }
  }
}
