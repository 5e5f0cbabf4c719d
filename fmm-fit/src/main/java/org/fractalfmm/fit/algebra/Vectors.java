package org.fractalfmm.fit.algebra;

import java.util.Arrays;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Products;

/** Arithmetic on whole arrays of one length. */
public final class Vectors {
  private static final Products PRODUCTS = Backend.best().products();

  /** Below this length, the back end's call and its last sum cost more than they save. */
  private static final int LONG = 64;

  private Vectors() {}

  public static double dot(double[] x, double[] y) {
    return dot(x, y, x.length);
  }

  /** The dot product of the first elements. */
  public static double dot(double[] x, double[] y, int count) {
    int at = count < LONG ? 0 : count & -Backend.PAD;
    double even = at == 0 ? 0 : PRODUCTS.dot(at, x, 0, y, 0);
    double odd = 0;
    for (; at + 1 < count; at += 2) {
      even += x[at] * y[at];
      odd += x[at + 1] * y[at + 1];
    }
    return even + (at < count ? odd + x[at] * y[at] : odd);
  }

  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /** The root mean square, also where the squares would overflow or underflow. */
  public static double rootMeanSquare(double[] x) {
    double largest = Arrays.stream(x).map(Math::abs).max().orElse(0);
    return largest == 0
        ? 0
        : largest
            * Math.sqrt(Arrays.stream(x).map(v -> (v / largest) * (v / largest)).sum() / x.length);
  }

  /** y += factor x. */
  public static void addScaled(double factor, double[] x, double[] y) {
    for (int i = 0; i < x.length; i++) {
      y[i] += factor * x[i];
    }
  }

  public static void scale(double factor, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] *= factor;
    }
  }
}
