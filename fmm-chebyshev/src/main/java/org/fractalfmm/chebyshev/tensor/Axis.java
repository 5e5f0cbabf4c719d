package org.fractalfmm.chebyshev.tensor;

import java.util.Arrays;

/**
 * Interpolation along one axis, in barycentric form: the cardinal function of node i is w_i / (x -
 * x_i) over the sum of all such terms.
 *
 * @param nodes the x_i
 * @param weights the w_i
 */
public record Axis(double[] nodes, double[] weights) {
  /**
   * Added to x - x_i, this changes only a difference that is zero or nearly so. The term of that
   * node then swamps the others, as it should, with no branch to stop vectorization.
   */
  private static final double NUDGE = 0x1.123456789abcdp-300;

  public int order() {
    return nodes.length;
  }

  /** Writes the cardinal function of node i at point j to {@code out[i][j]}. */
  void cardinals(double[] x, int count, double[][] out, double[] scratch) {
    Arrays.fill(scratch, 0, count, 0);
    for (int i = 0; i < nodes.length; i++) {
      terms(x, count, nodes[i], weights[i], out[i], scratch);
    }
    for (int j = 0; j < count; j++) {
      scratch[j] = 1 / scratch[j];
    }
    for (int i = 0; i < nodes.length; i++) {
      scale(out[i], count, scratch);
    }
  }

  private static void terms(
      double[] x, int count, double node, double weight, double[] terms, double[] sums) {
    for (int j = 0; j < count; j++) {
      double term = weight / (x[j] - node + NUDGE);
      terms[j] = term;
      sums[j] += term;
    }
  }

  private static void scale(double[] values, int count, double[] factors) {
    for (int j = 0; j < count; j++) {
      values[j] *= factors[j];
    }
  }
}
