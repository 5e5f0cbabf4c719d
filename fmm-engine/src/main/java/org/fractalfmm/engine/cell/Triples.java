package org.fractalfmm.engine.cell;

import java.util.List;

/** Arithmetic on vectors of three components. */
public final class Triples {
  private Triples() {}

  public static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  public static double length(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** a + factor b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    return new double[] {
      Math.fma(factor, b[0], a[0]), Math.fma(factor, b[1], a[1]), Math.fma(factor, b[2], a[2])
    };
  }

  public static double[] times(double factor, double[] a) {
    return new double[] {factor * a[0], factor * a[1], factor * a[2]};
  }

  static double[] cross(double[] a, double[] b) {
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  /** What is left of a vector at right angles to some orthonormal ones. */
  public static double[] across(double[] a, List<double[]> units) {
    double[] rest = a;
    for (double[] unit : units) {
      rest = plus(rest, -dot(rest, unit), unit);
    }
    return rest;
  }
}
