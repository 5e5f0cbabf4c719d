package org.fractalfmm.engine.lattice;

import java.util.Arrays;
import org.apache.commons.math3.linear.MatrixUtils;

/** Chebyshev's polynomials T_n on [-1, 1]. */
public final class Chebyshev {
  /** The most terms of a series along one axis. */
  static final int MOST = 48;

  /**
   * T_n((y - x) / 2) is the sum of [n][i][j] T_i(y) T_j(x). That is 0 unless n - i - j is even and
   * at least 0.
   */
  private static final double[][][] OF_DIFFERENCE = ofDifference();

  private Chebyshev() {}

  static double node(int index, int count) {
    return count == 1 ? 0 : StrictMath.cos(Math.PI * (index + 0.5) / count);
  }

  /** The matrix from values at so many nodes to coefficients. */
  static double[][] transform(int count) {
    double[][] matrix = new double[count][count];
    for (int n = 0; n < count; n++) {
      for (int node = 0; node < count; node++) {
        int steps = n * (2 * node + 1) % (4 * count);
        matrix[n][node] =
            (n == 0 ? 1.0 : 2.0) / count * StrictMath.cos(Math.PI * steps / (2 * count));
      }
    }
    return matrix;
  }

  /** The matrix from so many coefficients to those of the derivative. */
  static double[][] derivative(int count) {
    double[][] matrix = new double[count][count];
    for (int n = 1; n < count; n++) {
      for (int lower = n - 1; lower >= 0; lower -= 2) {
        matrix[lower][n] = lower == 0 ? n : 2 * n;
      }
    }
    return matrix;
  }

  /**
   * The matrix from so many coefficients to the first few of the same series on one of some equal
   * parts of [-1, 1].
   */
  public static double[][] restriction(int count, int kept, int part, int parts) {
    double[][] matrix = new double[kept][count];
    double[][] transform = transform(count);
    for (int node = 0; node < count; node++) {
      double[] values = at((node(node, count) + 2 * part + 1) / parts - 1, count);
      for (int i = 0; i < kept; i++) {
        for (int n = i; n < count; n++) {
          matrix[i][n] += transform[i][node] * values[n];
        }
      }
    }
    return matrix;
  }

  public static double[][] transposed(double[][] matrix) {
    return MatrixUtils.createRealMatrix(matrix).transpose().getData();
  }

  private static double[] at(double x, int count) {
    double[] values = new double[count];
    Arrays.setAll(values, i -> i == 0 ? 1 : i == 1 ? x : 2 * x * values[i - 1] - values[i - 2]);
    return values;
  }

  /** The factor of T_i(y) T_j(x) in T_n((y - x) / 2). */
  static double ofDifference(int n, int i, int j) {
    return i + j > n ? 0 : OF_DIFFERENCE[n][i][j];
  }

  /** For one y, the factor of T_j(x) in T_n((y - x) / 2), as [n][j]. */
  public static double[][] ofDifferenceFrom(double y, int terms, int moments) {
    double[] atY = at(y, terms);
    double[][] matrix = new double[terms][moments];
    for (int n = 0; n < terms; n++) {
      for (int j = 0; j < moments; j++) {
        for (int i = n - j; i >= 0; i -= 2) {
          matrix[n][j] += OF_DIFFERENCE[n][i][j] * atY[i];
        }
      }
    }
    return matrix;
  }

  /**
   * By T_(n+1)(t) = 2 t T_n(t) - T_(n-1)(t), in which 2 t is y - x, and 2 y T_i(y) = T_(i+1)(y) +
   * T_|i-1|(y).
   */
  private static double[][][] ofDifference() {
    double[][][] table = new double[MOST][][];
    table[0] = new double[][] {{1}};
    table[1] = new double[][] {{0, -0.5}, {0.5, 0}};
    for (int n = 1; n + 1 < MOST; n++) {
      double[][] next = new double[n + 2][n + 2];
      for (int i = 0; i <= n; i++) {
        for (int j = 0; i + j <= n; j++) {
          double half = table[n][i][j] / 2;
          next[i + 1][j] += half;
          next[Math.abs(i - 1)][j] += half;
          next[i][j + 1] -= half;
          next[i][Math.abs(j - 1)] -= half;
          next[i][j] -= i + j < n ? table[n - 1][i][j] : 0;
        }
      }
      table[n + 1] = next;
    }
    return table;
  }
}
