package org.fractalfmm.numerics;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.DividedDifferenceInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;

/**
 * A polynomial on [-1, 1], evaluated at many points in passes of a few terms. Each pass is a plain
 * loop, which the JIT vectorizes and which is quick before that too.
 */
public final class Polynomial {
  /** The terms in a pass: as many multiply-adds as hide its two loads and its store. */
  public static final int TERMS_A_PASS = 4;

  /** Lowest power first. */
  private final double[] coefficients;

  /** Interpolates a function at the Chebyshev points, with the terms of so many passes. */
  public Polynomial(DoubleUnaryOperator function, int passes) {
    int terms = passes * TERMS_A_PASS;
    double[] nodes =
        IntStream.range(0, terms)
            .mapToDouble(i -> -Math.cos(Math.PI * (i + 0.5) / terms))
            .toArray();
    double[] values = Arrays.stream(nodes).map(function).toArray();
    coefficients = new DividedDifferenceInterpolator().interpolate(nodes, values).getCoefficients();
  }

  /** The coefficients of its powers of t + 1, lowest first. */
  public double[] fromLeftEnd() {
    return PolynomialsUtils.shift(coefficients, -1);
  }

  /** Writes its values at the first {@code count} points to another array. */
  public void evaluate(int count, double[] t, double[] out) {
    double[] c = coefficients;
    int low = c.length - TERMS_A_PASS;
    start(count, t, c[low], c[low + 1], c[low + 2], c[low + 3], out);
    for (low -= TERMS_A_PASS; low >= 0; low -= TERMS_A_PASS) {
      extend(count, t, c[low], c[low + 1], c[low + 2], c[low + 3], out);
    }
  }

  private static void start(
      int count, double[] t, double c0, double c1, double c2, double c3, double[] out) {
    for (int i = 0; i < count; i++) {
      double x = t[i];
      out[i] = c0 + x * (c1 + x * (c2 + x * c3));
    }
  }

  private static void extend(
      int count, double[] t, double c0, double c1, double c2, double c3, double[] out) {
    for (int i = 0; i < count; i++) {
      double x = t[i];
      out[i] = c0 + x * (c1 + x * (c2 + x * (c3 + x * out[i])));
    }
  }
}
