package org.fractalfmm.engine.periodic;

import java.util.Arrays;
import org.fractalfmm.engine.lattice.Tensor;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Products;

/**
 * P2M and L2P for the far images: between the points of an {@link ImageBox} and Chebyshev series on
 * it. For one thread.
 */
final class BoxSeries {
  private static final Products PRODUCTS = Backend.best().products();

  /** The points at a time, whose polynomials then stay in the first-level cache. */
  private static final int BLOCK = 256;

  /** The points of a task. */
  static final int STRETCH = 32 * BLOCK;

  private final ImageBox box;

  /** The polynomials at a block's points, as [axis][degree][point]. */
  private final double[][][] polynomials = new double[3][][];

  private final double[] values = new double[BLOCK];
  private final double[] plane = new double[BLOCK];
  private final double[] line = new double[BLOCK];

  BoxSeries(ImageBox box, int[] orders) {
    this.box = box;
    Arrays.setAll(polynomials, axis -> new double[Math.max(2, orders[axis])][BLOCK]);
  }

  /**
   * Adds to each field's moments the charges, as [field][slot], of a stretch of the box's sources.
   */
  void addMoments(int from, double[][] charges, Tensor[] moments) {
    for (int first = from, end = Math.min(from + STRETCH, box.sources.length);
        first < end;
        first += BLOCK) {
      int count = Math.min(BLOCK, end - first);
      load(box.frame().sources(), box.sources, first, count);
      for (int field = 0; field < charges.length; field++) {
        Arrays.fill(values, 0);
        for (int i = 0; i < count; i++) {
          values[i] = charges[field][box.sources[first + i]];
        }
        project(Backend.padded(count), moments[field]);
      }
    }
  }

  /**
   * Adds each field's series to the results, as [field][slot], at a stretch of the box's targets.
   */
  void addValues(int from, Tensor[] series, double[][] results) {
    for (int first = from, end = Math.min(from + STRETCH, box.targets.length);
        first < end;
        first += BLOCK) {
      int count = Math.min(BLOCK, end - first);
      load(box.frame().targets(), box.targets, first, count);
      for (int field = 0; field < series.length; field++) {
        evaluate(Backend.padded(count), series[field]);
        for (int i = 0; i < count; i++) {
          results[field][box.targets[first + i]] += values[i];
        }
      }
    }
  }

  private void load(double[][] shares, int[] members, int first, int count) {
    for (int axis = 0; axis < 3; axis++) {
      double[][] t = polynomials[axis];
      Arrays.fill(t[0], 1);
      for (int i = 0; i < count; i++) {
        t[1][i] = box.local(shares[axis][members[first + i]], axis);
      }
      for (int degree = 2; degree < t.length; degree++) {
        recur(count, t[1], t[degree - 1], t[degree - 2], t[degree]);
      }
    }
  }

  private static void recur(int count, double[] x, double[] last, double[] before, double[] next) {
    for (int i = 0; i < count; i++) {
      next[i] = 2 * x[i] * last[i] - before[i];
    }
  }

  private static void multiply(int count, double[] a, double[] b, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private void project(int width, Tensor moments) {
    int[] orders = moments.sizes();
    for (int k = 0; k < orders[2]; k++) {
      multiply(width, values, polynomials[2][k], plane);
      for (int j = 0; j < orders[1]; j++) {
        multiply(width, plane, polynomials[1][j], line);
        for (int i = 0; i < orders[0]; i++) {
          moments.data()[moments.line(j, k) + i] +=
              PRODUCTS.dot(width, line, 0, polynomials[0][i], 0);
        }
      }
    }
  }

  private void evaluate(int width, Tensor series) {
    int[] orders = series.sizes();
    Arrays.fill(values, 0);
    for (int k = orders[2] - 1; k >= 0; k--) {
      Arrays.fill(plane, 0, width, 0);
      for (int j = orders[1] - 1; j >= 0; j--) {
        Arrays.fill(line, 0, width, 0);
        for (int i = orders[0] - 1; i >= 0; i--) {
          PRODUCTS.addScaled(
              width, series.data()[series.line(j, k) + i], polynomials[0][i], 0, line, 0);
        }
        PRODUCTS.addProducts(width, line, 0, polynomials[1][j], 0, plane, 0);
      }
      PRODUCTS.addProducts(width, plane, 0, polynomials[2][k], 0, values, 0);
    }
  }
}
