package org.fractalfmm.engine.kernel;

import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.RadialKernel;

/**
 * A radial kernel's planes up to its second derivatives, which are K'' along d, and K' / r across
 * it. For one thread.
 */
final class RadialHessians {
  private final double[] along;
  private final double[] across;
  private final double[] inverses;

  RadialHessians(int capacity) {
    along = new double[capacity];
    across = new double[capacity];
    inverses = new double[capacity];
  }

  /** Writes the six second derivatives of one pair. */
  static void of(double along, double across, double[] u, double[] out) {
    for (int entry = 0; entry < 6; entry++) {
      int[] axes = axes(entry);
      double product = u[axes[0]] * u[axes[1]];
      double b = u[(entry + 1) % 3];
      double c = u[(entry + 2) % 3];
      out[entry] =
          entry < 3 ? along * product + across * (b * b + c * c) : (along - across) * product;
    }
  }

  /** Writes all ten planes of a block; false if the kernel has no block form. */
  boolean evaluate(
      RadialKernel kernel, int count, double[] squares, double[][] d, double[][] planes) {
    invert(count, squares, inverses);
    if (!kernel.profileToCurvatures(count, squares, planes[0], across, along)) {
      return false;
    }
    for (int axis = 0; axis < 3; axis++) {
      BlockEvaluator.multiply(count, across, d[axis], planes[1 + axis]);
      diagonal(count, d[axis], d[(axis + 1) % 3], d[(axis + 2) % 3], planes[4 + axis]);
      offDiagonal(count, d[axes(3 + axis)[0]], d[axes(3 + axis)[1]], planes[7 + axis]);
    }
    return true;
  }

  private static int[] axes(int entry) {
    return Derivatives.axes(3, 4 + entry);
  }

  private static void invert(int count, double[] x, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = 1 / x[i];
    }
  }

  /** In this form it is exactly K'' on a line, where that may be far below K' / r. */
  private void diagonal(int count, double[] a, double[] b, double[] c, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] =
          along[i] * (a[i] * a[i] * inverses[i])
              + across[i] * ((b[i] * b[i] + c[i] * c[i]) * inverses[i]);
    }
  }

  private void offDiagonal(int count, double[] a, double[] b, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = (along[i] - across[i]) * (a[i] * b[i] * inverses[i]);
    }
  }
}
