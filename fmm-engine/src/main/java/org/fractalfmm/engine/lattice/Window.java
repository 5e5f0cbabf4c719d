package org.fractalfmm.engine.lattice;

import java.util.Arrays;

/**
 * A weight w(r) that falls from 1 to 0 so gently that a lattice of some spacing sums K (1 - w) as
 * an integral would. Its slope is Kaiser's window, I0(beta sqrt(1 - x^2)), whose spectrum beyond
 * beta is about exp(-beta). That takes half the distance that erfc would, and so an eighth of the
 * images.
 */
final class Window {
  // Taylor series about so many points hold it to the last digit, up to a beta of 40.
  private static final int PIECES = 256;
  private static final int TERMS = 8;

  /** The terms of I0's own series that such a beta needs. */
  private static final int BESSEL_TERMS = 64;

  private final double start;
  private final double length;
  private final double[] series = new double[PIECES * TERMS];

  /** Takes the relative error that its spectrum may leave. */
  Window(double spacing, double error) {
    // With 100 in place of 1000, the sum of 1/r in a cube just missed its error.
    double beta = Math.log(1000 / error);
    length = beta * spacing / Math.PI;
    // Up to here it is exactly 1, as a kernel may be singular at 0.
    start = spacing / 2;
    double beyond = 0;
    for (int piece = PIECES - 1; piece >= 0; piece--) {
      double[] slope = slope(beta, (2 * piece + 1.0) / PIECES - 1);
      for (int term = 1; term < TERMS; term++) {
        series[TERMS * piece + term] = -slope[term - 1] / term;
      }
      series[TERMS * piece] = beyond - within(piece, 0.5);
      beyond = within(piece, -0.5);
    }
    double whole = beyond;
    Arrays.setAll(series, i -> series[i] / whole);
  }

  /** A length over which it changes by under a third. */
  double width() {
    return length / 8;
  }

  double start() {
    return start;
  }

  double end() {
    return start + length;
  }

  double at(double r) {
    double scaled = (r - start) * (PIECES / length);
    if (!(scaled > 0 && scaled < PIECES)) {
      return scaled <= 0 ? 1 : 0;
    }
    int piece = (int) scaled;
    return within(piece, scaled - piece - 0.5);
  }

  /**
   * A piece's polynomial, from -1/2 to 1/2, by Estrin's scheme, whose products do not wait for each
   * other.
   */
  private double within(int piece, double t) {
    int at = TERMS * piece;
    double square = t * t;
    double low = (series[at] + t * series[at + 1]) + square * (series[at + 2] + t * series[at + 3]);
    double high =
        (series[at + 4] + t * series[at + 5]) + square * (series[at + 6] + t * series[at + 7]);
    return low + square * square * high;
  }

  /**
   * The Taylor series of Kaiser's window about x, in widths of a piece: Horner's rule on I0, in u =
   * 1 - x^2.
   */
  private static double[] slope(double beta, double x) {
    double step = 2.0 / PIECES;
    double[] u = {1 - x * x, -2 * x * step, -step * step};
    double[] sum = new double[TERMS];
    for (int k = BESSEL_TERMS; k > 0; k--) {
      for (int term = TERMS - 1; term >= 0; term--) {
        double product =
            sum[term] * u[0]
                + (term > 0 ? sum[term - 1] * u[1] : 0)
                + (term > 1 ? sum[term - 2] * u[2] : 0);
        sum[term] = product * beta * beta / (4.0 * k * k) + (term == 0 ? 1 : 0);
      }
    }
    return sum;
  }
}
