package org.fractalfmm.engine.cell;

/**
 * The least and the greatest of some numbers. For none, they are infinite, and the wrong way round.
 */
public record Interval(double low, double high) {
  public static Interval of(double[]... sets) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double[] set : sets) {
      for (double x : set) {
        low = x < low ? x : low;
        high = x > high ? x : high;
      }
    }
    return new Interval(low, high);
  }

  public double length() {
    return high - low;
  }
}
