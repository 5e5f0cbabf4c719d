package org.fractalfmm.tree;

import java.util.Arrays;
import java.util.List;
import org.fractalfmm.api.BadInputException;

/**
 * The root cell, closed below and open above. Unless its width is given, that and its corner are
 * short binary fractions, so the corner of every occupied cell is an exact double, and cells of one
 * level lie exactly whole widths apart. If the width is a power of two, that holds at any depth and
 * any distance from the origin.
 */
public record Cube(double[] corner, double width) {
  /** Differences of coordinates, and a few cell widths, must stay finite. */
  private static final double WIDEST = 1e300;

  /** The corner is a multiple of the width's power of two over 2 to at most this power. */
  private static final int FINEST_SHIFT = 8;

  /**
   * A centred corner has this many bits below its width's first, so that corners are exact for 256
   * widths around.
   */
  private static final int CENTRING_BITS = 44;

  /** What may multiply a width's power of two. Finer steps would gain under 5% of an apply. */
  static final List<Double> STRETCHES = List.of(1.25, 1.5, 1.75);

  /** The least cube around a box whose width is a power of two times a stretch. */
  static Cube around(Box box, int dimension, double stretch) {
    double extent = box.extent();
    if (extent > WIDEST) {
      throw new BadInputException(
          "the points span more than " + WIDEST + ": rescale the coordinates");
    }
    double[] corner = new double[dimension];
    if (extent == 0) {
      Arrays.setAll(corner, axis -> Double.isFinite(box.low(axis)) ? box.low(axis) : 0);
      return new Cube(corner, 1);
    }
    for (double width = Math.scalb(stretch, Math.getExponent(extent / stretch) + 1); ; width *= 2) {
      for (int axis = 0; axis < dimension; axis++) {
        corner[axis] = start(box.low(axis), box.high(axis), width, width / stretch);
      }
      if (Arrays.stream(corner).allMatch(Double::isFinite)) {
        return new Cube(corner, width);
      }
    }
  }

  /**
   * The cube of a width with a box in its middle. Unless that width is a short fraction, its cells'
   * corners round.
   */
  static Cube centred(Box box, int dimension, double width) {
    double grain = Math.scalb(1.0, Math.getExponent(width) - CENTRING_BITS);
    double[] corner = new double[dimension];
    Arrays.setAll(
        corner, axis -> Math.rint((box.low(axis) + box.high(axis) - width) / 2 / grain) * grain);
    return new Cube(corner, width);
  }

  /**
   * Whether the {@link #centred} cube of a width has room for a box, which is not empty and lies
   * near the origin.
   */
  static boolean holds(Box box, double width) {
    return width < WIDEST
        && box.low(0) <= box.high(0)
        && box.extent() < width - Math.scalb(width, 2 - CENTRING_BITS);
  }

  /** The deepest level at which all corners are exact, or off by a small part of a cell. */
  int deepestExactLevel() {
    if (Math.scalb(width, -Math.getExponent(width)) <= 1) {
      return Integer.MAX_VALUE;
    }
    double farthest = Arrays.stream(corner).map(Math::abs).max().orElseThrow() + width;
    return Math.getExponent(width) - Math.getExponent(Math.ulp(farthest)) - FINEST_SHIFT;
  }

  /** The roundest start of an interval of the width that holds low and high; NaN if none. */
  private static double start(double low, double high, double width, double unit) {
    for (int shift = 0; shift <= FINEST_SHIFT; shift++) {
      double grain = Math.max(Math.scalb(unit, -shift), Math.max(Math.ulp(low), Math.ulp(high)));
      double start = Math.floor(low / grain) * grain;
      if (start > low) {
        start -= grain; // The quotient underflowed.
      }
      if (high - start < width) {
        return start;
      }
    }
    return Double.NaN;
  }
}
