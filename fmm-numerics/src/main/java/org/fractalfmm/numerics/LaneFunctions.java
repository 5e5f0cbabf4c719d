package org.fractalfmm.numerics;

import static java.lang.Math.fma;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The elementary functions one lane at a time, from a first element on, with the bits that {@link
 * VectorFunctions} gives. They are series on reduced arguments, from exactly rounded operations
 * alone: the Vector API's own EXP and LOG change their last bits when the JIT compiles them.
 */
final class LaneFunctions {
  /** This less half the bits of x is the bits of a y within 3.5% of 1 / sqrt(x). */
  static final long ROOT_SEED = 0x5FE6EB50C7B537A9L;

  // The cubic that interpolates t^(-1/2) at Chebyshev points of the range of t = x y^2.
  static final double ROOT_0 = 2.189076823177995;
  static final double ROOT_1 = -2.190951930273124;
  static final double ROOT_2 = 1.3146724744142366;
  static final double ROOT_3 = -0.3127981123545321;

  /** Adding 1.5 * 2^52 rounds to an integer, and leaves that integer in the low bits. */
  static final double ROUNDER = 0x1.8p52;

  static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);
  static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  static final int MANTISSA = 52;
  static final double LN2 = Math.log(2);

  /** Here exp has k = -1023, for which the bits of 2^k are those of 0. */
  static final double LEAST_EXPONENT = -709.1;

  // What the doubles nearest ln 2 and pi lack.
  static final double LN2_TAIL = 2.3190468138462996e-17;
  static final double PI_TAIL = 1.2246467991473532e-16;

  // Taylor coefficients, highest power first, cut where the next term is below 1e-17.
  static final double[] EXP = series(14, k -> 1 / factorial(k));
  static final double[] ATANH = series(11, k -> 2.0 / (2 * k + 1));
  static final double[] COS = series(11, k -> Math.pow(-1, k) / factorial(2 * k));
  static final double[] SIN = series(11, k -> Math.pow(-1, k) / factorial(2 * k + 1));

  private LaneFunctions() {}

  /** Every fourth vector goes to the divider, which works while the others use the FMA pipes. */
  static boolean divides(int element) {
    return (element & (3 * Lanes.LANES)) == 0;
  }

  static void inverseRoots(int first, int count, double[] x, double scale, double[] out) {
    for (int i = first; i < count; i++) {
      double v = x[i];
      if (divides(i)) {
        out[i] = scale / Math.sqrt(v);
      } else {
        double y = roughRoot(v, 1);
        // With e = x y^2 - 1, the root is y (1 - e/2 + 3e^2/8).
        double e = fma(v * y, y, -1);
        out[i] = fma(fma(e, 0.375 * scale, -0.5 * scale), e, scale) * y;
      }
    }
  }

  static void roughInverseRoots(int first, int count, double[] x, double scale, double[] out) {
    for (int i = first; i < count; i++) {
      out[i] = roughRoot(x[i], scale);
    }
  }

  private static double roughRoot(double x, double scale) {
    double y = Double.longBitsToDouble(ROOT_SEED - (bits(x) >>> 1));
    double t = x * y * y;
    return fma(fma(fma(t, scale * ROOT_3, scale * ROOT_2), t, scale * ROOT_1), t, scale * ROOT_0)
        * y;
  }

  /** exp(x) = 2^k exp(x - k ln 2). */
  static void exponentials(int first, int count, double[] x, double[] out) {
    for (int i = first; i < count; i++) {
      double v = Math.max(x[i], LEAST_EXPONENT);
      double rounded = fma(v, 1 / LN2, ROUNDER);
      double k = rounded - ROUNDER;
      double power = Double.longBitsToDouble((bits(rounded) + Double.MAX_EXPONENT) << MANTISSA);
      out[i] = horner(EXP, fma(k, -LN2_TAIL, fma(k, -LN2, v))) * power;
    }
  }

  /** ln(2^k m) = k ln 2 + 2 atanh((m - 1) / (m + 1)), with m from sqrt(1/2) to sqrt(2). */
  static void logarithms(int first, int count, double[] x, double[] out) {
    for (int i = first; i < count; i++) {
      long k = (bits(x[i]) - ROOT_HALF_BITS) >> MANTISSA;
      double m = Double.longBitsToDouble(bits(x[i]) - (k << MANTISSA));
      double s = (m - 1) / (m + 1);
      out[i] = fma((double) k, LN2, horner(ATANH, s * s) * s);
    }
  }

  /** Both are (-1)^k times their value at x - k pi. */
  static void cosinesAndSines(int first, int count, double[] x, double[] cosines, double[] sines) {
    for (int i = first; i < count; i++) {
      double rounded = fma(x[i], 1 / Math.PI, ROUNDER);
      double k = rounded - ROUNDER;
      double r = fma(k, -PI_TAIL, fma(k, -Math.PI, x[i]));
      double sign = 1 - 2 * (double) (bits(rounded) & 1);
      cosines[i] = sign * horner(COS, r * r);
      sines[i] = sign * (horner(SIN, r * r) * r);
    }
  }

  private static double horner(double[] coefficients, double x) {
    double sum = coefficients[0];
    for (int term = 1; term < coefficients.length; term++) {
      sum = fma(x, sum, coefficients[term]);
    }
    return sum;
  }

  private static long bits(double x) {
    return Double.doubleToRawLongBits(x);
  }

  private static double[] series(int terms, IntToDoubleFunction coefficient) {
    double[] coefficients = new double[terms];
    Arrays.setAll(coefficients, i -> coefficient.applyAsDouble(terms - 1 - i));
    return coefficients;
  }

  private static double factorial(int n) {
    return n < 2 ? 1 : n * factorial(n - 1);
  }
}
