package org.fractalfmm.engine.periodic;

import java.util.Arrays;
import org.fractalfmm.engine.lattice.Tensor;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Matrix;
import org.fractalfmm.numerics.Products;

/**
 * P2M and L2P for the far images: between the points of an {@link ImageBox} and Chebyshev series on
 * it. For one thread.
 */
final class BoxSeries {
  private static final Products PRODUCTS = Backend.best().products();

  /** The points at a time, whose polynomials then stay in cache. */
  private static final int BLOCK = 128;

  /** The points of a task. */
  static final int STRETCH = 64 * BLOCK;

  private final ImageBox box;
  private final int[] orders;

  /** The polynomials at a block's points, as [axis][degree][point]. */
  private final double[][][] polynomials = new double[3][][];

  /** Their products along the last two axes, as [line of a {@link Tensor}, point]. */
  private final double[] products;

  private final int lines;

  BoxSeries(ImageBox box, int[] orders) {
    this.box = box;
    this.orders = orders;
    Arrays.setAll(polynomials, axis -> new double[orders[axis]][BLOCK]);
    lines = orders[1] * orders[2];
    products = new double[lines * BLOCK];
  }

  /** Each field's moments of the charges, as [field][slot], of a stretch of the box's sources. */
  Tensor[] moments(int from, double[][] charges) {
    int width = Backend.padded(charges.length * orders[0]);
    double[] weighted = new double[BLOCK * width];
    double[] sums = new double[lines * width];
    int[] ofProducts = Matrix.starts(lines, BLOCK);
    int[] ofSums = Matrix.starts(lines, width);
    for (int first = from, end = Math.min(from + STRETCH, box.sources.length);
        first < end;
        first += BLOCK) {
      int count = Math.min(BLOCK, end - first);
      load(box.frame().sources(), box.sources, first, count);
      for (int field = 0; field < charges.length; field++) {
        for (int i = 0; i < count; i++) {
          double charge = charges[field][box.sources[first + i]];
          for (int degree = 0, at = i * width + field * orders[0]; degree < orders[0]; degree++) {
            weighted[at + degree] = charge * polynomials[0][degree][i];
          }
        }
      }
      PRODUCTS.multiplyAdd(
          lines, count, width, products, ofProducts, weighted, 0, width, sums, ofSums);
    }
    Tensor[] moments = new Tensor[charges.length];
    for (int field = 0; field < moments.length; field++) {
      moments[field] = Tensor.zeros(orders);
      for (int line = 0; line < lines; line++) {
        System.arraycopy(
            sums,
            line * width + field * orders[0],
            moments[field].data(),
            line * orders[0],
            orders[0]);
      }
    }
    return moments;
  }

  /**
   * Adds each field's series to the results, as [field][slot], at a stretch of the box's targets.
   */
  void addValues(int from, Tensor[] series, double[][] results) {
    int rows = series.length * orders[0];
    double[] terms = new double[rows * lines];
    Arrays.setAll(
        terms,
        at ->
            series[at / lines / orders[0]].data()[at % lines * orders[0] + at / lines % orders[0]]);
    double[] sums = new double[rows * BLOCK];
    double[] values = new double[BLOCK];
    int[] ofTerms = Matrix.starts(rows, lines);
    int[] ofSums = Matrix.starts(rows, BLOCK);
    for (int first = from, end = Math.min(from + STRETCH, box.targets.length);
        first < end;
        first += BLOCK) {
      int count = Math.min(BLOCK, end - first);
      int width = Backend.padded(count);
      load(box.frame().targets(), box.targets, first, count);
      Arrays.fill(sums, 0);
      PRODUCTS.multiplyAdd(rows, lines, width, terms, ofTerms, products, 0, BLOCK, sums, ofSums);
      for (int field = 0; field < series.length; field++) {
        Arrays.fill(values, 0);
        for (int degree = orders[0] - 1; degree >= 0; degree--) {
          PRODUCTS.addProducts(
              width,
              sums,
              ofSums[field * orders[0] + degree],
              polynomials[0][degree],
              0,
              values,
              0);
        }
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
      for (int i = 0; t.length > 1 && i < count; i++) {
        t[1][i] = box.local(shares[axis][members[first + i]], axis);
      }
      for (int degree = 2; degree < t.length; degree++) {
        recur(count, t[1], t[degree - 1], t[degree - 2], t[degree]);
      }
    }
    for (int k = 0; k < orders[2]; k++) {
      PRODUCTS.multiplyEach(
          Backend.padded(count),
          polynomials[1],
          polynomials[2][k],
          products,
          k * orders[1] * BLOCK,
          BLOCK);
    }
  }

  private static void recur(int count, double[] x, double[] last, double[] before, double[] next) {
    for (int i = 0; i < count; i++) {
      next[i] = 2 * x[i] * last[i] - before[i];
    }
  }
}
