package org.fractalfmm.engine.passes;

import java.util.Arrays;
import org.fractalfmm.engine.kernel.Norms;

/**
 * The power of two in which the passes take a right-hand side. It is 1 unless the charges are so
 * extreme that a product on the way could leave the range of doubles, though the result does not.
 */
record ChargeUnit(int exponent) {
  /** About 1e90: times the least squared distance of a fused loop, 1e-200, that stays in range. */
  private static final int WIDEST = 300;

  static ChargeUnit of(double[] charges) {
    double largest = Norms.largest(charges, 0, 1);
    int exponent = largest == 0 ? 0 : Math.getExponent(largest);
    return new ChargeUnit(exponent - Math.max(-WIDEST, Math.min(WIDEST, exponent)));
  }

  double[] divide(double[] charges) {
    return scaled(charges, -exponent);
  }

  double[] multiply(double[] results) {
    return scaled(results, exponent);
  }

  private static double[] scaled(double[] values, int power) {
    return power == 0 ? values : Arrays.stream(values).map(v -> Math.scalb(v, power)).toArray();
  }
}
