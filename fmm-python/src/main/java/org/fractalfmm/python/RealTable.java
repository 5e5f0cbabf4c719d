package org.fractalfmm.python;

import java.util.Arrays;
import org.fractalfmm.api.kernel.RadialKernel;

/** A function of r as Chebyshev series on intervals, which Python has fitted and verified. */
public final class RealTable implements RadialKernel {
  private final double atZero;
  private final double[] edges;
  private final double[] coefficients;
  private final int terms;

  /**
   * Keeps the arrays.
   *
   * @param atZero the value at r = 0
   * @param edges the rising ends of the intervals, beyond which the value is NaN
   * @param coefficients those of each interval in turn
   */
  public RealTable(double atZero, double[] edges, double[] coefficients) {
    this.atZero = atZero;
    this.edges = edges;
    this.coefficients = coefficients;
    terms = coefficients.length / (edges.length - 1);
  }

  @Override
  public double value(double r) {
    int found = Arrays.binarySearch(edges, r);
    int piece = found >= 0 ? found : -found - 2;
    if (piece < 0 || piece >= edges.length - 1) {
      return r == 0 ? atZero : Double.NaN;
    }
    double t = 2 * (r - edges[piece]) / (edges[piece + 1] - edges[piece]) - 1;
    // Clenshaw's recurrence.
    double next = 0;
    double afterNext = 0;
    for (int k = terms - 1; k > 0; k--) {
      double current = 2 * t * next + (coefficients[piece * terms + k] - afterNext);
      afterNext = next;
      next = current;
    }
    return t * next - afterNext + coefficients[piece * terms];
  }
}
