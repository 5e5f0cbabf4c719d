package org.fractalfmm.fractals;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/**
 * A product of Cantor sets. On each axis x = sum_i d_i (1 - b_i) b_0 ... b_(i-1), with digits d_i
 * of 0 or 1.
 */
final class CantorDust implements Figure {
  /**
   * The digits to sum. With each b at most 1/2, later ones are below the spacing of doubles near 1.
   */
  private static final int DIGITS = 53;

  private final double size;
  private final int axes;
  private final int steps;
  private final double meanLogRatio;
  private final double[] ratioOfBit = new double[DIGITS];

  /**
   * Makes the set.
   *
   * @param ratios b_0, b_1 and so on, repeated without end
   * @param steps how many leading digits come from the point's index; the others are random
   */
  CantorDust(double size, int axes, double[] ratios, int steps) {
    this.size = size;
    this.axes = axes;
    this.steps = steps;
    meanLogRatio = Arrays.stream(ratios).map(StrictMath::log).average().orElseThrow();
    Arrays.setAll(ratioOfBit, bit -> ratios[(DIGITS - 1 - bit) % ratios.length]);
  }

  @Override
  public double size() {
    return size;
  }

  @Override
  public OptionalDouble dimension() {
    return OptionalDouble.of(-axes * StrictMath.log(2) / meanLogRatio);
  }

  @Override
  public void place(int index, SplittableRandom random, double[] point) {
    for (int axis = 0; axis < axes; axis++) {
      long cell = (index >>> (axis * steps)) & ((1L << steps) - 1);
      long digits = (cell << (DIGITS - steps)) | (random.nextLong() >>> (64 - DIGITS + steps));
      // Horner's rule, from the finest digit, which is the lowest bit.
      double x = 0;
      for (int i = 0; i < DIGITS; i++) {
        double ratio = ratioOfBit[i];
        x = x * ratio + (int) ((digits >>> i) & 1) * (1 - ratio);
      }
      point[axis] = x;
    }
  }
}
