package org.fractalfmm.fractals;

import java.util.OptionalDouble;
import java.util.SplittableRandom;

/**
 * A product of Cantor sets. On each axis x = (1 - b) sum_i d_i b^i with digits d_i of 0 or 1.
 *
 * @param ratio b, at most 1/2
 * @param steps how many leading digits come from the point's index; the others are random
 */
record CantorDust(double size, int axes, double ratio, int steps) implements Figure {
  /** With b at most 1/2, later digits are below the spacing of doubles near 1. */
  private static final int DIGITS = 53;

  @Override
  public OptionalDouble dimension() {
    return OptionalDouble.of(-axes * StrictMath.log(2) / StrictMath.log(ratio));
  }

  @Override
  public void place(int index, SplittableRandom random, double[] point) {
    for (int axis = 0; axis < axes; axis++) {
      long cell = (index >>> (axis * steps)) & ((1L << steps) - 1);
      long digits = (cell << (DIGITS - steps)) | (random.nextLong() >>> (64 - DIGITS + steps));
      // Horner's rule, from the finest digit, which is the lowest bit.
      double x = 0;
      for (int i = 0; i < DIGITS; i++) {
        x = x * ratio + (int) ((digits >>> i) & 1) * (1 - ratio);
      }
      point[axis] = x;
    }
  }
}
