package org.fractalfmm.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.MathArrays;

/**
 * Ewald's sum of 1/r, of mean zero, for points as [point][axis]. It shares nothing with the
 * product.
 */
final class Ewald {
  /** erfc and the Gaussian are below 1e-14 from here on. */
  private static final double REACH = 5.6;

  private Ewald() {}

  /** For each target, the potential and its gradient. */
  static double[] sum(double[][] cell, double[][] sources, double[] charges, double[][] targets) {
    RealMatrix rows = MatrixUtils.createRealMatrix(cell);
    double volume = Math.abs(new LUDecomposition(rows).getDeterminant());
    RealMatrix inverse = MatrixUtils.inverse(rows);
    double alpha = 6 / Math.cbrt(volume);
    double[] results = new double[4 * targets.length];
    List<double[]> shifts =
        lattice(rows, REACH / alpha + Stream.of(cell).mapToDouble(Ewald::length).sum() / 2);
    for (int t = 0; t < targets.length; t++) {
      for (int s = 0; s < sources.length; s++) {
        double[] d = MathArrays.ebeSubtract(targets[t], sources[s]);
        d =
            MathArrays.ebeSubtract(
                d,
                rows.preMultiply(Arrays.stream(inverse.preMultiply(d)).map(Math::rint).toArray()));
        results[4 * t] -= Math.PI / (volume * alpha * alpha) * charges[s];
        for (double[] shift : shifts) {
          addScreened(
              d[0] + shift[0], d[1] + shift[1], d[2] + shift[2], alpha, charges[s], results, 4 * t);
        }
      }
    }
    for (double[] k : lattice(inverse.transpose().scalarMultiply(2 * Math.PI), 2 * alpha * REACH)) {
      if (k[0] + Math.PI * k[1] + Math.E * k[2] > 0) {
        addWave(
            k,
            8 * Math.PI / volume * Math.exp(-dot(k, k) / (4 * alpha * alpha)) / dot(k, k),
            sources,
            charges,
            targets,
            results);
      }
    }
    return results;
  }

  private static void addScreened(
      double x, double y, double z, double alpha, double charge, double[] results, int at) {
    double r = Math.sqrt(x * x + y * y + z * z);
    double peak = 2 * alpha / Math.sqrt(Math.PI);
    if (r < 1e-12) {
      results[at] -= peak * charge;
    } else if (alpha * r < REACH) {
      double value = Erf.erfc(alpha * r) / r;
      double slope = -charge * (value + peak * Math.exp(-alpha * alpha * r * r)) / (r * r);
      results[at] += charge * value;
      results[at + 1] += slope * x;
      results[at + 2] += slope * y;
      results[at + 3] += slope * z;
    }
  }

  private static void addWave(
      double[] k,
      double factor,
      double[][] sources,
      double[] charges,
      double[][] targets,
      double[] results) {
    double cosines = 0;
    double sines = 0;
    for (int s = 0; s < sources.length; s++) {
      cosines += factor * charges[s] * Math.cos(dot(k, sources[s]));
      sines += factor * charges[s] * Math.sin(dot(k, sources[s]));
    }
    for (int t = 0; t < targets.length; t++) {
      double phase = dot(k, targets[t]);
      results[4 * t] += cosines * Math.cos(phase) + sines * Math.sin(phase);
      for (int axis = 0; axis < 3; axis++) {
        results[4 * t + 1 + axis] +=
            k[axis] * (sines * Math.cos(phase) - cosines * Math.sin(phase));
      }
    }
  }

  private static List<double[]> lattice(RealMatrix rows, double radius) {
    RealMatrix inverse = MatrixUtils.inverse(rows);
    int[] most =
        IntStream.range(0, 3)
            .map(axis -> (int) (radius * length(inverse.getColumn(axis))))
            .toArray();
    List<double[]> points = new ArrayList<>();
    for (int i = -most[0]; i <= most[0]; i++) {
      for (int j = -most[1]; j <= most[1]; j++) {
        for (int k = -most[2]; k <= most[2]; k++) {
          points.add(rows.preMultiply(new double[] {i, j, k}));
        }
      }
    }
    points.removeIf(point -> length(point) > radius);
    return points;
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  private static double length(double[] a) {
    return Math.sqrt(dot(a, a));
  }
}
