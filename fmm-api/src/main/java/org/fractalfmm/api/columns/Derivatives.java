package org.fractalfmm.api.columns;

import org.fractalfmm.api.Points;
import org.fractalfmm.api.Transform;

/**
 * How far results are differentiated. Each value and its derivatives are outputs: the value, the
 * gradient, then xx, yy, zz, xy, xz, yz.
 */
public enum Derivatives {
  NONE,
  GRADIENT,
  HESSIAN;

  /** The axes along which each output is differentiated, in three dimensions. */
  private static final int[][] AXES = {
    {}, {0}, {1}, {2}, {0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}
  };

  /** By dimension, those of the outputs that it has. */
  private static final int[][] IN_SPACE = {
    {0}, {0, 1, 4}, {0, 1, 2, 4, 5, 7}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}
  };

  /** A Hessian comes with its gradient. */
  public static Derivatives of(boolean gradient, boolean hessian) {
    return hessian ? HESSIAN : gradient ? GRADIENT : NONE;
  }

  /** The highest order: 0, 1 or 2. */
  public int order() {
    return this == NONE ? 0 : this == GRADIENT ? 1 : 2;
  }

  public int outputs(int dimension) {
    return firstOutput(dimension, order() + 1);
  }

  /** The first output of an order, up to 3. */
  public static int firstOutput(int dimension, int order) {
    return order <= 1 ? order : order == 2 ? 1 + dimension : IN_SPACE[dimension].length;
  }

  /** The number that an output has in three dimensions. */
  public static int inSpace(int dimension, int output) {
    return IN_SPACE[dimension][output];
  }

  /** The axes along which an output is differentiated. The caller leaves them as they are. */
  public static int[] axes(int dimension, int output) {
    return AXES[inSpace(dimension, output)];
  }

  /**
   * The chain rule at a point: the matrix from the outputs along a transform's images to those
   * along the point's own coordinates.
   */
  public double[][] chain(Transform transform, Points points, int point) {
    double[] jacobian = transform.jacobian(points, point);
    int given = points.dimension();
    int images = jacobian.length / given;
    double[][] matrix = new double[outputs(given)][outputs(images)];
    for (int row = 0; row < matrix.length; row++) {
      int[] to = axes(given, row);
      for (int column = 0; column < matrix[row].length; column++) {
        int[] from = axes(images, column);
        if (from.length == to.length) {
          matrix[row][column] = product(jacobian, given, from, to);
          if (from.length == 2 && from[0] != from[1]) {
            matrix[row][column] += product(jacobian, given, new int[] {from[1], from[0]}, to);
          }
        } else if (from.length == 1 && to.length == 2 && transform.equals(Transform.geographic())) {
          matrix[row][column] = bendOfGlobe(points, point, from[0], to);
        }
      }
    }
    return matrix;
  }

  private static double product(double[] jacobian, int given, int[] from, int[] to) {
    double product = 1;
    for (int i = 0; i < from.length; i++) {
      product *= jacobian[from[i] * given + to[i]];
    }
    return product;
  }

  /**
   * A second derivative of one coordinate on the globe. In either angle that is a sinusoid or a
   * constant, so quarter turns difference it exactly.
   */
  private static double bendOfGlobe(Points points, int point, int axis, int[] along) {
    double bend = 0;
    for (int sign = -1; sign <= 1; sign += 2) {
      double[] angles = {points.coordinate(point, 0), points.coordinate(point, 1)};
      angles[along[0]] += 90 * sign;
      bend +=
          sign
              * Transform.geographic()
                  .jacobian(Points.interleaved(2, angles), 0)[2 * axis + along[1]]
              / 2;
    }
    return Math.toRadians(bend);
  }
}
