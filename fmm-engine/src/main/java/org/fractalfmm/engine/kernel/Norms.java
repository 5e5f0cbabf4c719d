package org.fractalfmm.engine.kernel;

/** Norms of every so many elements of an array, whose squares neither overflow nor underflow. */
public final class Norms {
  private Norms() {}

  public static double of(double[] values, int first, int step) {
    double unit = Math.max(Double.MIN_NORMAL, largest(values, first, step));
    return unit * Math.sqrt(squares(values, first, values.length, step, 1 / unit));
  }

  /** An error over the exact norm. Results that are mostly error say nothing of that norm. */
  public static double relative(double error, double computedNorm) {
    return error == 0 ? 0 : Math.min(1, error / Math.max(0, computedNorm - error));
  }

  /** The largest of some numbers that are not negative; NaN if any is. */
  public static double worst(double[]... arrays) {
    double worst = 0;
    for (double[] values : arrays) {
      for (double value : values) {
        worst = Math.max(worst, value);
      }
    }
    return worst;
  }

  public static double largest(double[] values, int first, int step) {
    double largest = 0;
    for (long i = first; i < values.length; i += step) {
      double size = Math.abs(values[(int) i]);
      largest = size > largest ? size : largest;
    }
    return largest;
  }

  /** The sum of (factor * value)^2. */
  public static double squares(double[] values, int first, int end, int step, double factor) {
    double sum = 0;
    for (long i = first; i < end; i += step) {
      double scaled = factor * values[(int) i];
      sum += scaled * scaled;
    }
    return sum;
  }
}
