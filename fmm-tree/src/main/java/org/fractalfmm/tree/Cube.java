package org.fractalfmm.tree;

import java.util.Arrays;
import org.fractalfmm.api.BadInputException;

/**
 * The root cell, closed below and open above. Its width is a power of two and its corner a short
 * binary fraction, so the corner of every occupied cell is an exact double at any depth and any
 * distance from the origin, and cells of one level lie exactly whole widths apart.
 */
public record Cube(double[] corner, double width) {
  /** Differences of coordinates, and a few cell widths, must stay finite. */
  private static final double WIDEST = 1e300;

  /** The corner is a multiple of the width over 2 to at most this power. */
  private static final int FINEST_SHIFT = 8;

  static Cube around(Box box, int dimension) {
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
    for (double width = Math.scalb(2.0, Math.getExponent(extent)); ; width *= 2) {
      for (int axis = 0; axis < dimension; axis++) {
        corner[axis] = start(box.low(axis), box.high(axis), width);
      }
      if (Arrays.stream(corner).allMatch(Double::isFinite)) {
        return new Cube(corner, width);
      }
    }
  }

  /** The roundest start of an interval of the width that holds low and high; NaN if none. */
  private static double start(double low, double high, double width) {
    for (int shift = 0; shift <= FINEST_SHIFT; shift++) {
      double grain = Math.scalb(width, -shift);
      double start = Math.ulp(low) >= grain ? low : Math.floor(low / grain) * grain;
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
