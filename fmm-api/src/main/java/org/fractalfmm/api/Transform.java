package org.fractalfmm.api;

import static org.fractalfmm.api.Degrees.cos;
import static org.fractalfmm.api.Degrees.sin;

import java.util.Arrays;
import java.util.List;

/**
 * An immutable map from your coordinates to those in which the kernel measures distances.
 *
 * <pre>{@code
 * Transform layered = Transform.linear(1, 0, 0, 10);  // y counts ten times as much as x
 * Transform globe = Transform.geographic();           // longitude and latitude, to km
 * }</pre>
 */
public final class Transform {
  private static final double EARTH_RADIUS_KM = 6371;

  /** Rows of length 1 that span less volume than this are dependent but for rounding. */
  private static final double LEAST_VOLUME = 1e-14;

  private static final Transform IDENTITY = new Transform(new double[0]);
  private static final Transform GEOGRAPHIC = new Transform(new double[0]);

  private final double[] matrix;

  private Transform(double[] matrix) {
    this.matrix = matrix;
  }

  /** {@return the transform that leaves points as they are} */
  public static Transform identity() {
    return IDENTITY;
  }

  /**
   * {@return the map from longitude and latitude in degrees to a sphere of 6371 km} Distances are
   * then chords, in km. The x axis meets longitude 0 on the equator, and the z axis the north pole.
   */
  public static Transform geographic() {
    return GEOGRAPHIC;
  }

  /**
   * Makes the kernel see A (target - source).
   *
   * @param rowByRow the matrix A: 1, 4 or 9 numbers for points in 1, 2 or 3 dimensions
   * @return that transform
   * @throws BadInputException for another count, or a matrix that is singular or not finite
   */
  public static Transform linear(double... rowByRow) {
    int count = rowByRow.length;
    if (count != 1 && count != 4 && count != 9) {
      throw new BadInputException(
          "a transform is a square matrix of 1, 4 or 9 numbers, row by row, not " + count);
    }
    if (!(volume(rowByRow) > LEAST_VOLUME)) {
      throw new BadInputException(
          "the transform %s is singular or not finite; its rows must be independent"
              .formatted(Arrays.toString(rowByRow)));
    }
    return new Transform(rowByRow.clone());
  }

  /**
   * Makes an anisotropy in the plane, in GSLIB's convention. The kernel's range holds along the
   * major axis.
   *
   * @param azimuth the major axis, in degrees clockwise from north, which is y
   * @param ratio the range across it, over the range along it
   * @return that transform
   * @throws BadInputException if the angle is not finite, or the ratio not above 0
   */
  public static Transform anisotropy(double azimuth, double ratio) {
    double[] a = anisotropy(azimuth, 0, 0, ratio, 1).matrix;
    return linear(a[0], a[1], a[3], a[4]);
  }

  /**
   * Makes an anisotropy in space, in GSLIB's convention. The kernel's range holds along the major
   * axis.
   *
   * @param azimuth the major axis seen from above, in degrees clockwise from north, which is y
   * @param dip its degrees above the horizontal; negative is down
   * @param rake the degrees by which the other axes turn about it; positive lifts the left one
   * @param minor the range along the second axis, which is horizontal without a rake, over the
   *     major
   * @param vertical the range along the third, over the major
   * @return that transform
   * @throws BadInputException if an angle is not finite, or a ratio not above 0
   */
  public static Transform anisotropy(
      double azimuth, double dip, double rake, double minor, double vertical) {
    if (!Double.isFinite(azimuth + dip + rake + minor + vertical)
        || Math.min(minor, vertical) <= 0) {
      throw new BadInputException("an anisotropy needs finite angles, and then ratios above 0");
    }
    double[] along = {cos(dip) * sin(azimuth), cos(dip) * cos(azimuth), sin(dip)};
    double[] left = {-cos(azimuth), sin(azimuth), 0};
    double[] up = {-sin(dip) * sin(azimuth), -sin(dip) * cos(azimuth), cos(dip)};
    double[] rows = Arrays.copyOf(along, 9);
    for (int axis = 0; axis < 3; axis++) {
      rows[3 + axis] = (cos(rake) * left[axis] + sin(rake) * up[axis]) / minor;
      rows[6 + axis] = (cos(rake) * up[axis] - sin(rake) * left[axis]) / vertical;
    }
    return linear(rows);
  }

  /** {@return the matrix, row by row; empty for the identity and the geographic transform} */
  public double[] matrix() {
    return matrix.clone();
  }

  /**
   * Maps points. A matrix is applied about the place nearest to 0 in the sources' bounding box, so
   * that a set far from the origin loses no digits.
   *
   * @param points sources or targets
   * @param sources the sources that they belong with
   * @return their images, in the same order
   * @throws BadInputException if the dimension does not suit, or a latitude is beyond a pole
   */
  public Points apply(Points points, Points sources) {
    if (equals(IDENTITY)) {
      return points;
    }
    boolean globe = equals(GEOGRAPHIC);
    int dimension = globe ? 2 : side(matrix);
    for (Points set : List.of(points, sources)) {
      if (set.dimension() != dimension) {
        throw new BadInputException(
            "the transform takes %s, but the points have %s"
                .formatted(
                    globe
                        ? "two coordinates, longitude and latitude"
                        : dimension + " coordinate(s)",
                    set.dimension()));
      }
    }
    return globe ? onSphere(points) : multiplied(points, sources);
  }

  /**
   * Gives the derivatives of a point's image along your coordinates, which for the geographic
   * transform are in km a degree.
   *
   * @param points the points as you gave them
   * @param point the index of one
   * @return a row for each coordinate of the image, one after the other
   */
  public double[] jacobian(Points points, int point) {
    if (equals(IDENTITY)) {
      double[] unit = new double[points.dimension() * points.dimension()];
      Arrays.setAll(unit, at -> at % (points.dimension() + 1) == 0 ? 1 : 0);
      return unit;
    }
    if (!equals(GEOGRAPHIC)) {
      return matrix();
    }
    double lon = points.coordinate(point, 0);
    double lat = points.coordinate(point, 1);
    double[] rows = {
      -sin(lon) * cos(lat),
      -cos(lon) * sin(lat),
      cos(lon) * cos(lat),
      -sin(lon) * sin(lat),
      0,
      cos(lat)
    };
    Arrays.setAll(rows, at -> Math.toRadians(EARTH_RADIUS_KM) * rows[at]);
    return rows;
  }

  private Points multiplied(Points points, Points sources) {
    int dimension = points.dimension();
    double[][] images = new double[dimension][points.size()];
    for (int axis = 0; axis < dimension; axis++) {
      double origin = nearestToZero(sources, axis);
      for (int row = 0; row < dimension; row++) {
        for (int i = 0; i < points.size(); i++) {
          images[row][i] += matrix[row * dimension + axis] * (points.coordinate(i, axis) - origin);
        }
      }
    }
    return Points.of(images);
  }

  private static double nearestToZero(Points points, int axis) {
    double low = points.size() == 0 ? 0 : points.coordinate(0, axis);
    double high = low;
    for (int i = 1; i < points.size(); i++) {
      low = Math.min(low, points.coordinate(i, axis));
      high = Math.max(high, points.coordinate(i, axis));
    }
    return Math.max(low, Math.min(high, 0));
  }

  private static Points onSphere(Points points) {
    double[][] images = new double[3][points.size()];
    for (int i = 0; i < points.size(); i++) {
      double lon = points.coordinate(i, 0);
      double lat = points.coordinate(i, 1);
      if (Math.abs(lat) > 90) {
        throw new BadInputException(
            "the point (%s, %s) has a latitude beyond 90 degrees; longitude comes first, and both are in degrees"
                .formatted(lon, lat));
      }
      double parallel = EARTH_RADIUS_KM * cos(lat);
      images[0][i] = parallel * cos(lon);
      images[1][i] = parallel * sin(lon);
      images[2][i] = EARTH_RADIUS_KM * sin(lat);
    }
    return Points.of(images);
  }

  /** The size of the determinant, once each row's largest entry is 1. */
  private static double volume(double[] matrix) {
    int side = side(matrix);
    double[][] a = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int row = 0; row < side; row++) {
      double largest =
          Arrays.stream(matrix, row * side, (row + 1) * side).map(Math::abs).max().orElseThrow();
      for (int column = 0; column < side; column++) {
        a[row][column] = matrix[row * side + column] / largest;
      }
    }
    double determinant = 0;
    for (int i = 0; i < 3; i++) {
      determinant +=
          a[0][i] * (a[1][(i + 1) % 3] * a[2][(i + 2) % 3] - a[1][(i + 2) % 3] * a[2][(i + 1) % 3]);
    }
    return Math.abs(determinant);
  }

  private static int side(double[] matrix) {
    return (int) Math.sqrt(matrix.length);
  }
}
