package org.fractalfmm.chebyshev;

import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.chebyshev.fourier.FourierTranslation;
import org.fractalfmm.chebyshev.fourier.PeriodicGrid;
import org.fractalfmm.chebyshev.tensor.Axis;
import org.fractalfmm.chebyshev.tensor.TensorBasis;

/**
 * An equispaced tensor grid. Such interpolation amplifies rounding only near the grid's ends, but
 * there by a factor that doubles with each order, for each axis of each of M2L's two cells. So at
 * high orders the grid reaches beyond the cell, whose points then lie in its middle.
 */
final class UniformBasis extends TensorBasis {
  /** Up to this order, a polynomial on the cell itself loses too few digits to matter. */
  private static final int PLAIN_ORDER = 8;

  /**
   * The grid's growth with each order, in half cell widths. It holds the Lebesgue constant within
   * the cell below 15 up to order 23.
   */
  private static final double GROWTH = 0.04;

  /** The grids of separated cells stay 0.4 cell widths apart, clear of any singularity. */
  private static final double LARGEST_REACH = 1.6;

  // The times for one frequency of a complex product and of an FFT, in flops of a matrix product.
  private static final double PRODUCT_FLOPS = 24;
  private static final double TRANSFORM_FLOPS = 500;

  private final PeriodicGrid grid;

  UniformBasis(int dimension, int order) {
    super(dimension, axis(order));
    grid = new PeriodicGrid(dimension, order, spacing(order));
  }

  private static double spacing(int order) {
    double reach = order <= PLAIN_ORDER ? 1 : Math.min(LARGEST_REACH, 1 + GROWTH * (order - 4));
    return 2 * reach / Math.max(1, order - 1);
  }

  /**
   * Floater and Hormann's interpolant blends the polynomials of a degree through each run of nodes:
   * |w_i| is the sum of C(degree, i - k) over the runs k that hold node i.
   */
  private static Axis axis(int order) {
    // One polynomial up to order 12, then two more runs every eight orders: the best measured.
    int degree = order - 1 - 2 * Math.max(0, (order - 5) / 8);
    double[] nodes = new double[order];
    double[] weights = new double[order];
    for (int i = 0; i < order; i++) {
      nodes[i] = (i - (order - 1) / 2.0) * spacing(order);
    }
    for (int run = 0; run + degree < order; run++) {
      double binomial = 1;
      for (int j = 0; j <= degree; j++) {
        weights[run + j] += (run + j) % 2 == 0 ? binomial : -binomial;
        binomial = binomial * (degree - j) / (j + 1);
      }
    }
    return new Axis(nodes, weights);
  }

  /** The convolution is exact but for rounding, so it has no use for the tolerance. */
  @Override
  public Translation translation(
      CellKernel kernel, int[][] offsets, double tolerance, Workers workers) {
    return new FourierTranslation(grid, kernel, offsets, workers);
  }

  @Override
  public double translationFlops(int rows, int columns, double tolerance) {
    return PRODUCT_FLOPS * rows * columns * grid.paddedFrequencies();
  }

  @Override
  public double packingFlops(int rows, int columns, double tolerance) {
    return TRANSFORM_FLOPS * (rows + columns) * grid.paddedFrequencies();
  }

  /**
   * A transform for each entry at each offset, and those of the engine's trial: three pairs of
   * cells at each.
   */
  @Override
  public double buildingFlops(int rows, int columns, double tolerance) {
    return Math.pow(7, dimension())
        * TRANSFORM_FLOPS
        * (rows * columns + 3 * (rows + columns))
        * grid.paddedFrequencies();
  }
}
