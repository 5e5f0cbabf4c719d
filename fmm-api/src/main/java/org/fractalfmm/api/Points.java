package org.fractalfmm.api;

/** An immutable list of points with finite coordinates, in 1, 2 or 3 dimensions. */
public final class Points {
  private final double[][] axes;

  private Points(double[][] axes) {
    this.axes = axes;
  }

  /** Copies one array of coordinates for each axis: {@code Points.of(x, y, z)}. */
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

  /** Copies points that are stored one after the other: x0, y0, z0, x1, and so on. */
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

  public int size() {
    return axes[0].length;
  }

  public int dimension() {
    return axes.length;
  }

  public double coordinate(int point, int axis) {
    return axes[axis][point];
  }
}
