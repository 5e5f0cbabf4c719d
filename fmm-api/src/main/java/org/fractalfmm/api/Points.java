package org.fractalfmm.api;

/**
 * An immutable list of points with finite coordinates, in 1, 2 or 3 dimensions.
 *
 * <pre>{@code
 * // The points (0, 5), (1, 6) and (2, 7), in two ways.
 * Points byAxis = Points.of(new double[] {0, 1, 2}, new double[] {5, 6, 7});
 * Points byPoint = Points.interleaved(2, new double[] {0, 5, 1, 6, 2, 7});
 * }</pre>
 */
public final class Points {
  private final double[][] axes;

  private Points(double[][] axes) {
    this.axes = axes;
  }

  /**
   * Copies one array of coordinates for each axis: {@code Points.of(x, y, z)}.
   *
   * @param axes 1, 2 or 3 arrays of the same length
   * @return the points, in the order of the arrays
   * @throws BadInputException for another number of arrays, unequal lengths, or a coordinate that
   *     is not finite
   */
  public static Points of(double[]... axes) {
    requireDimension(axes.length);
    double[][] copy = new double[axes.length][];
    for (int axis = 0; axis < axes.length; axis++) {
      if (axes[axis].length != axes[0].length) {
        throw new BadInputException(
            "there are %s x coordinates but %s %s coordinates"
                .formatted(axes[0].length, axes[axis].length, "xyz".charAt(axis)));
      }
      copy[axis] = axes[axis].clone();
    }
    return checked(copy);
  }

  /**
   * Copies points that are stored one after the other: x0, y0, z0, x1, and so on.
   *
   * @param dimension the coordinates of one point: 1, 2 or 3
   * @param coordinates those of all points
   * @return the points, in the order of the array
   * @throws BadInputException for another dimension, an incomplete last point, or a coordinate that
   *     is not finite
   */
  public static Points interleaved(int dimension, double[] coordinates) {
    requireDimension(dimension);
    if (coordinates.length % dimension != 0) {
      throw new BadInputException(
          "%s coordinates are not a whole number of points in %s dimensions"
              .formatted(coordinates.length, dimension));
    }
    double[][] axes = new double[dimension][coordinates.length / dimension];
    for (int i = 0; i < coordinates.length; i++) {
      axes[i % dimension][i / dimension] = coordinates[i];
    }
    return checked(axes);
  }

  private static void requireDimension(int dimension) {
    if (dimension < 1 || dimension > 3) {
      throw new BadInputException("points have 1, 2 or 3 coordinates, not " + dimension);
    }
  }

  private static Points checked(double[][] axes) {
    for (int axis = 0; axis < axes.length; axis++) {
      double[] column = axes[axis];
      for (int i = 0; i < column.length; i++) {
        if (!Double.isFinite(column[i])) {
          throw new BadInputException(
              "point %s: %s is %s, not a finite number"
                  .formatted(i, "xyz".charAt(axis), column[i]));
        }
      }
    }
    return new Points(axes);
  }

  /** {@return the number of points, which may be 0} */
  public int size() {
    return axes[0].length;
  }

  /** {@return the number of coordinates of each point: 1, 2 or 3} */
  public int dimension() {
    return axes.length;
  }

  /**
   * Gives one coordinate of one point.
   *
   * @param point the point's index, from 0
   * @param axis 0 for x, 1 for y, 2 for z
   * @return the coordinate
   * @throws IndexOutOfBoundsException if there is no such point or axis
   */
  public double coordinate(int point, int axis) {
    return axes[axis][point];
  }
}
