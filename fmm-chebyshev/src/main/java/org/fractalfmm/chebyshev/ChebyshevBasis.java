package org.fractalfmm.chebyshev;

import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.chebyshev.compressed.CompressedTranslation;
import org.fractalfmm.chebyshev.tensor.Axis;
import org.fractalfmm.chebyshev.tensor.TensorBasis;

/** The tensor grid of the roots of the Chebyshev polynomial T_order. */
final class ChebyshevBasis extends TensorBasis {
  ChebyshevBasis(int dimension, int order) {
    super(dimension, axis(order));
  }

  private static Axis axis(int order) {
    double[] nodes = new double[order];
    double[] weights = new double[order];
    for (int i = 0; i < order; i++) {
      double angle = Math.PI * (2 * i + 1 - order) / (2 * order);
      nodes[i] = Math.sin(angle);
      weights[i] = (i % 2 == 0 ? 1 : -1) * Math.cos(angle);
    }
    return new Axis(nodes, weights);
  }

  @Override
  public Translation translation(
      CellKernel kernel, int[][] offsets, double tolerance, Workers workers) {
    return CompressedTranslation.of(kernel, nodes(), offsets, tolerance, workers);
  }

  /** Two products through an offset's own rank, with the overhead of small matrices. */
  @Override
  public double translationFlops(int rows, int columns, double tolerance) {
    double rank = expectedRank(rows, columns, tolerance);
    return 2500 + 0.6 * rank * rank;
  }

  /** A product with each of the 2^d parts of the basis, and sorting the nodes into those. */
  @Override
  public double packingFlops(int rows, int columns, double tolerance) {
    return (2.5 * expectedRank(rows, columns, tolerance) / (1 << dimension()) + 120)
        * (rows + columns)
        * size();
  }

  /**
   * A fit to building and verifying for eight kernels, of orders 8 to 16, to within a factor of 2.
   */
  @Override
  public double buildingFlops(int rows, int columns, double tolerance) {
    return 7e5 * Math.pow(size(), 1.4) * Math.pow(rows * columns, 0.75);
  }

  /** A fit to the ranks of 1/r, whose far fields are harmonic: one dimension fewer than space. */
  private double expectedRank(int rows, int columns, double tolerance) {
    double digits = -Math.log10(tolerance);
    double rank = dimension() == 3 ? 4.6 * digits * digits : dimension() == 2 ? 5 * digits : digits;
    return Math.min(rows, columns) * Math.min(size(), rank);
  }
}
