package org.fractalfmm.fit;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealVector;
import org.fractalfmm.api.kernel.Kernel;

/**
 * The textbook saddle-point system, by Commons Math's LU. It shares no code with the product's
 * solver.
 */
final class DenseKriging {
  private final Kernel kernel;
  private final double factor;
  private final int degree;
  private final double[][] sites;
  private final DecompositionSolver solver;

  /** The covariance is the factor times the kernel. Sites are [point][axis]. */
  DenseKriging(Kernel kernel, double factor, int degree, double[][] sites, double[] nuggets) {
    this.kernel = kernel;
    this.factor = factor;
    this.degree = degree;
    this.sites = sites;
    int size = row(sites[0]).length;
    double[][] matrix = new double[size][size];
    for (int i = 0; i < sites.length; i++) {
      matrix[i] = row(sites[i]);
      matrix[i][i] += nuggets[i];
      for (int term = sites.length; term < size; term++) {
        matrix[term][i] = matrix[i][term];
      }
    }
    solver = new LUDecomposition(new Array2DRowRealMatrix(matrix), 0).getSolver();
  }

  ToDoubleFunction<double[]> fit(double[] values) {
    RealVector solution =
        solver.solve(new ArrayRealVector(Arrays.copyOf(values, row(sites[0]).length)));
    return place -> solution.dotProduct(new ArrayRealVector(row(place)));
  }

  /** Without a nugget. */
  double variance(double[] place) {
    RealVector row = new ArrayRealVector(row(place));
    return covariance(place, place) - row.dotProduct(solver.solve(row));
  }

  private double[] row(double[] place) {
    DoubleStream.Builder row = DoubleStream.builder();
    Arrays.stream(sites).forEach(site -> row.add(covariance(place, site)));
    if (degree >= 0) {
      row.add(1);
    }
    for (int a = 0; degree >= 1 && a < place.length; a++) {
      row.add(place[a]);
      for (int b = 0; degree == 2 && b <= a; b++) {
        row.add(place[a] * place[b]);
      }
    }
    return row.build().toArray();
  }

  private double covariance(double[] a, double[] b) {
    double[] d = new double[3];
    Arrays.setAll(d, axis -> axis < a.length ? a[axis] - b[axis] : 0);
    double[] entry = new double[1];
    kernel.value(d[0], d[1], d[2], entry);
    return factor * entry[0];
  }
}
