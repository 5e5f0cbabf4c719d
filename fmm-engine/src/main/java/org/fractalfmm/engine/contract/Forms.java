package org.fractalfmm.engine.contract;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;

/** A kernel's scalar and block methods, called one by one, with results in one layout. */
record Forms(Kernel kernel) {
  int entries() {
    return kernel.shape().entries();
  }

  /** K(scale d). */
  double[] value(double[] d, double scale) {
    double[] entries = unwritten(entries());
    kernel.value(scale * d[0], scale * d[1], scale * d[2], entries);
    return entries;
  }

  /** The derivatives by the kernel's own formula, if it has one. */
  Optional<double[]> gradient(double[] d) {
    double[] derivatives = unwritten(3 * entries());
    if (kernel.gradient(d[0], d[1], d[2], derivatives)) {
      return Optional.of(derivatives);
    }
    double r = length(d);
    double slope = kernel instanceof RadialKernel radial ? radial.derivative(r) : Double.NaN;
    return Double.isNaN(slope) ? Optional.empty() : Optional.of(times(slope / r, d));
  }

  /** The derivatives by central differences of fourth order. */
  double[] differences(double[] d, double step) {
    double[] derivatives = new double[3 * entries()];
    for (int axis = 0; axis < 3; axis++) {
      for (int k : new int[] {-2, -1, 1, 2}) {
        double[] moved = d.clone();
        moved[axis] += k * step;
        double weight = (Math.abs(k) == 1 ? 8.0 * k : -0.5 * k) / (12 * step);
        double[] value = value(moved, 1);
        for (int e = 0; e < value.length; e++) {
          derivatives[axis * value.length + e] += weight * value[e];
        }
      }
    }
    return derivatives;
  }

  /**
   * The results of each block method that the kernel has, by its name, as [pair][number]: the
   * entries, then any derivatives.
   */
  Map<String, double[][]> blocks(double[][] pairs) {
    Map<String, double[][]> results = new LinkedHashMap<>();
    int count = pairs.length;
    double[][] d = transposed(pairs);
    double[][] planes = planes(entries(), count);
    if (kernel.values(count, d[0], d[1], d[2], planes)) {
      results.put("values", transposed(planes));
    }
    planes = planes(4 * entries(), count);
    if (kernel.valuesAndGradients(count, d[0], d[1], d[2], planes)) {
      results.put("valuesAndGradients", transposed(planes));
    }
    if (!Arrays.deepEquals(d, transposed(pairs))) {
      results.put("a block method that changes dx, dy or dz", planes(count, entries()));
    }
    if (kernel instanceof RadialKernel radial) {
      planes = planes(1, count);
      if (radial.profile(count, squares(pairs), planes[0])) {
        results.put("profile", transposed(planes));
      }
      planes = planes(4, count);
      double[] slopes = unwritten(count);
      if (radial.profileAndSlopes(count, squares(pairs), planes[0], slopes)) {
        for (int axis = 0; axis < 3; axis++) {
          for (int i = 0; i < count; i++) {
            planes[1 + axis][i] = slopes[i] * pairs[i][axis];
          }
        }
        results.put("profileAndSlopes", transposed(planes));
      }
    }
    return results;
  }

  static double length(double[] d) {
    return RadialKernel.distance(d[0], d[1], d[2]);
  }

  static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }

  private static double[] squares(double[][] pairs) {
    return Arrays.stream(pairs).mapToDouble(d -> d[0] * d[0] + d[1] * d[1] + d[2] * d[2]).toArray();
  }

  /** The engine reuses its arrays, so a number that is left unwritten must show. */
  private static double[] unwritten(int count) {
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  private static double[][] planes(int rows, int columns) {
    double[][] planes = new double[rows][];
    Arrays.setAll(planes, row -> unwritten(columns));
    return planes;
  }

  private static double[][] transposed(double[][] rows) {
    double[][] columns = new double[rows[0].length][];
    Arrays.setAll(columns, j -> Arrays.stream(rows).mapToDouble(row -> row[j]).toArray());
    return columns;
  }
}
