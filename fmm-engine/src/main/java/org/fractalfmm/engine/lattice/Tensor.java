package org.fractalfmm.engine.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.engine.kernel.Norms;

/**
 * Numbers along three axes, of which the first varies fastest: mostly the coefficients of a
 * Chebyshev series.
 */
public record Tensor(int[] sizes, double[] data) {
  public static Tensor zeros(int[] sizes) {
    return new Tensor(sizes, new double[sizes[0] * sizes[1] * sizes[2]]);
  }

  /** The greater of two sizes along each axis. */
  public static int[] covering(int[] a, int[] b) {
    return IntStream.range(0, 3).map(axis -> Math.max(a[axis], b[axis])).toArray();
  }

  /** Where a line along the first axis starts. */
  public int line(int j, int k) {
    return sizes[0] * (j + sizes[1] * k);
  }

  /** A matrix times every line along an axis. */
  public Tensor along(int axis, double[][] matrix) {
    int[] changed = sizes.clone();
    changed[axis] = matrix.length;
    Tensor result = zeros(changed);
    int inner = Arrays.stream(sizes, 0, axis).reduce(1, (a, b) -> a * b);
    for (int outer = 0; outer < data.length / (inner * sizes[axis]); outer++) {
      for (int row = 0; row < matrix.length; row++) {
        combine(
            matrix[row],
            outer * sizes[axis] * inner,
            inner,
            result.data,
            (outer * matrix.length + row) * inner);
      }
    }
    return result;
  }

  private void combine(double[] factors, int from, int inner, double[] out, int at) {
    for (int column = 0; column < factors.length; column++) {
      double factor = factors[column];
      for (int i = 0, start = from + column * inner; factor != 0 && i < inner; i++) {
        out[at + i] += factor * data[start + i];
      }
    }
  }

  /** The series of the derivative along an axis. */
  public Tensor derivative(int axis) {
    return along(axis, Chebyshev.derivative(sizes[axis]));
  }

  /** The transposed map: from moments, those that weigh a series as these weigh its derivative. */
  public Tensor derivativeTransposed(int axis) {
    return along(axis, Chebyshev.transposed(Chebyshev.derivative(sizes[axis])));
  }

  /** Adds a multiple of another tensor, as far as both reach, and returns this one. */
  public Tensor add(double factor, Tensor other) {
    for (int k = 0; k < Math.min(sizes[2], other.sizes[2]); k++) {
      for (int j = 0; j < Math.min(sizes[1], other.sizes[1]); j++) {
        for (int i = 0; i < Math.min(sizes[0], other.sizes[0]); i++) {
          data[line(j, k) + i] += factor * other.data[other.line(j, k) + i];
        }
      }
    }
    return this;
  }

  /** The sum of the products with a tensor of the same sizes. */
  public double dot(Tensor other) {
    double sum = 0;
    for (int i = 0; i < data.length; i++) {
      sum += data[i] * other.data[i];
    }
    return sum;
  }

  /**
   * For each index along an axis, the largest 2-norm of its slab in any of some tensors of one
   * size.
   */
  static double[] slabNorms(List<Tensor> tensors, int axis) {
    int[] sizes = tensors.get(0).sizes;
    int inner = Arrays.stream(sizes, 0, axis).reduce(1, (a, b) -> a * b);
    double[] largest = new double[sizes[axis]];
    for (Tensor tensor : tensors) {
      double unit = Math.max(Double.MIN_NORMAL, Norms.largest(tensor.data, 0, 1));
      double[] squares = new double[largest.length];
      for (int at = 0; at < tensor.data.length; at++) {
        squares[at / inner % largest.length] += (tensor.data[at] / unit) * (tensor.data[at] / unit);
      }
      Arrays.setAll(largest, index -> Math.max(largest[index], unit * Math.sqrt(squares[index])));
    }
    return largest;
  }
}
