package org.fractalfmm.kernels.block;

import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Functions;

/**
 * Arithmetic on the first {@code count} elements of arrays; the output may be an input. Each loop
 * has one index and a method of its own, so that the JIT compiler vectorizes it.
 */
public final class Elementwise {
  private static final Functions FUNCTIONS = Backend.best().functions();

  private Elementwise() {}

  /** out = x + shift. */
  public static void add(int count, double[] x, double shift, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = x[i] + shift;
    }
  }

  /** out = factor x. */
  public static void scale(int count, double factor, double[] x, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = factor * x[i];
    }
  }

  /** out = a b. */
  public static void multiply(int count, double[] a, double[] b, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** out = |d|^2. */
  public static void squares(int count, double[] dx, double[] dy, double[] dz, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = dx[i] * dx[i] + dy[i] * dy[i] + dz[i] * dz[i];
    }
  }

  /** out = 1 / sqrt(x); if rough, only to within {@link Functions#ROUGH}. */
  public static void inverseRoots(int count, double[] x, boolean rough, double[] out) {
    if (rough) {
      FUNCTIONS.roughInverseRoots(count, x, 1, out);
    } else {
      FUNCTIONS.inverseRoots(count, x, 1, out);
    }
  }
}
