package org.fractalfmm.engine.plan;

/** Norms of every so many elements of an array, whose squares neither overflow nor underflow. */
final class Norms {
  private Norms() {}

  static double largest(double[] values, int first, int step) {
    double largest = 0;
    for (long i = first; i < values.length; i += step) {
      double size = Math.abs(values[(int) i]);
      largest = size > largest ? size : largest;
    }
    return largest;
  }

  /** The sum of (factor * value)^2. */
  static double squares(double[] values, int first, int end, int step, double factor) {
    double sum = 0;
    for (long i = first; i < end; i += step) {
      double scaled = factor * values[(int) i];
      sum += scaled * scaled;
    }
    return sum;
  }
}
