package org.fractalfmm.engine.kernel;

import java.util.Arrays;

/** Derivatives of a kernel that has no formula for them, by Richardson extrapolation. */
final class Differences {
  private static final int HALVINGS = 12;

  /** An estimate whose last correction is this small, relative to it, has converged. */
  private static final double CONVERGED = 1e-13;

  /** A function of one variable with several values. */
  @FunctionalInterface
  interface Curve {
    void at(double step, double[] values);
  }

  private final double[] ahead;
  private final double[] behind;
  private double[][] row;
  private double[][] previous;

  Differences(int size) {
    ahead = new double[size];
    behind = new double[size];
    row = new double[HALVINGS][size];
    previous = new double[HALVINGS][size];
  }

  /** Writes the derivative at step 0 of a curve that is smooth within the reach on both sides. */
  void derivative(Curve curve, double reach, double[] out, int at) {
    double best = Double.POSITIVE_INFINITY;
    double step = Math.scalb(1.0, Math.getExponent(reach));
    Arrays.fill(out, at, at + ahead.length, Double.NaN);
    for (int i = 0; i < HALVINGS; i++, step /= 2) {
      curve.at(step, ahead);
      curve.at(-step, behind);
      double size = 0;
      double noise = 0;
      for (int e = 0; e < ahead.length; e++) {
        row[0][e] = (ahead[e] - behind[e]) / (2 * step);
        size = Math.max(size, Math.abs(row[0][e]));
        noise = Math.max(noise, Math.ulp(ahead[e]) / step);
      }
      for (int j = 1; j <= i; j++) {
        double error = noise;
        for (int e = 0; e < ahead.length; e++) {
          row[j][e] = row[j - 1][e] + (row[j - 1][e] - previous[j - 1][e]) / ((1 << (2 * j)) - 1);
          error = Math.max(error, Math.abs(row[j][e] - previous[j - 1][e]));
        }
        if (error < best) {
          best = error;
          System.arraycopy(row[j], 0, out, at, ahead.length);
        }
      }
      if (best <= Math.max(CONVERGED * size, 2 * noise)) {
        return;
      }
      double[][] done = row;
      row = previous;
      previous = done;
    }
  }
}
