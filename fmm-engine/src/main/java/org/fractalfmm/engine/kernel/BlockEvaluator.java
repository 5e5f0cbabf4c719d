package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.PairSums;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates all planes for many pairs, by the fastest form that the kernel has. Pairs too close for
 * a block form are then redone one by one. For one thread.
 */
public final class BlockEvaluator {
  private static final PairSums SUMS = Backend.best().pairSums();

  private final RealKernel real;
  private final Kernel kernel;
  private final PairEvaluator single;
  private final double[][] displacements;
  private final double[] squares;
  private final double[][] planes;
  private final int[] close;
  private final double[] inverses;
  private final @Nullable RadialHessians curved;

  /** What stands in for the kernel in tiles, if anything. */
  private @Nullable RadialSeries series;

  public BlockEvaluator(RealKernel real, int capacity) {
    this.real = real;
    kernel = real.kernel();
    single = new PairEvaluator(real);
    displacements = new double[3][capacity];
    squares = new double[capacity];
    planes = new double[real.planes()][capacity];
    close = new int[capacity];
    inverses = new double[real.hasSeries() ? capacity : 0];
    curved =
        real.derivatives() == Derivatives.HESSIAN && kernel instanceof RadialKernel
            ? new RadialHessians(capacity)
            : null;
  }

  /** The results, as [plane][pair]. */
  public double[][] planes() {
    return planes;
  }

  /** Where to put the input of {@link #evaluate}, as [axis][pair]. */
  public double[][] displacements() {
    return displacements;
  }

  /** Evaluates at the first {@code count} displacements. */
  public void evaluate(int count) {
    double[] dx = displacements[0];
    double[] dy = displacements[1];
    double[] dz = displacements[2];
    int found = 0;
    for (int i = 0; i < count; i++) {
      squares[i] = dx[i] * dx[i] + dy[i] * dy[i] + dz[i] * dz[i];
      if (squares[i] < PairSums.CLOSE) {
        close[found++] = i;
      }
    }
    if (!evaluateBlock(count)) {
      evaluateEach(count);
      return;
    }
    for (int k = 0; k < found; k++) {
      int i = close[k];
      store(i, single.at(dx[i], dy[i], dz[i]));
    }
  }

  /**
   * Writes the magnitudes of the pairs just evaluated, from {@code out[quantity][at]} on. That of a
   * matrix is the root mean square of the lengths of its columns: what it makes of a unit charge.
   */
  public void magnitudes(int count, double[][] out, int at) {
    for (int quantity = 0; quantity < real.quantities(); quantity++) {
      int[] used = real.planesOf(quantity);
      double[] sizes = out[quantity];
      Arrays.fill(squares, 0, count, 0);
      for (int plane : used) {
        addSquares(count, planes[plane], squares);
      }
      double weight = 1 / Math.sqrt(kernel.shape().charges());
      for (int i = 0; i < count; i++) {
        boolean inRange = squares[i] > 1e-290 && squares[i] < 1e290;
        sizes[at + i] = weight * (inRange ? Math.sqrt(squares[i]) : length(used, i));
      }
    }
  }

  private static void addSquares(int count, double[] values, double[] sums) {
    for (int i = 0; i < count; i++) {
      sums[i] += values[i] * values[i];
    }
  }

  private double length(int[] used, int pair) {
    double length = 0;
    for (int plane : used) {
      length = planes[plane][pair] == 0 ? length : Math.hypot(length, planes[plane][pair]);
    }
    return length;
  }

  /** Promises that no pair in the tiles to come has a larger squared distance. */
  public void expectSquaresUpTo(double square) {
    series = real.seriesUpTo(square).orElse(null);
  }

  /** Evaluates a tile, as {@link PairSums} lays it out. */
  public void evaluateTile(double[][] targets, int row, double[][] sources, int column, int width) {
    int count = PairSums.ROWS * width;
    double closeBelow = series == null ? PairSums.CLOSE : series.leastSquare();
    int found = SUMS.squares(targets, row, sources, column, width, squares, closeBelow, close);
    boolean radial = kernel instanceof RadialKernel && !real.differentiated();
    if (!radial) {
      subtract(targets, row, sources, column, width);
    }
    if (series != null) {
      series.evaluate(count, squares, inverses, planes[0], planes[planes.length - 1]);
      slopesToDerivatives(count);
    } else if (!evaluateBlock(count)) {
      if (radial) {
        subtract(targets, row, sources, column, width);
      }
      evaluateEach(count);
      return;
    }
    for (int k = 0; k < found; k++) {
      if (k == 0 || close[k] != close[k - 1]) {
        redoClosePairs(targets, row, sources, column, width, close[k], closeBelow);
      }
    }
  }

  private void subtract(double[][] targets, int row, double[][] sources, int column, int width) {
    for (int axis = 0; axis < 3; axis++) {
      SUMS.differences(targets[axis], row, sources[axis], column, width, displacements[axis]);
    }
  }

  private void redoClosePairs(
      double[][] targets,
      int row,
      double[][] sources,
      int column,
      int width,
      int first,
      double closeBelow) {
    for (int i = 0; i < PairSums.ROWS; i++) {
      for (int j = first; j < first + Backend.PAD; j++) {
        double dx = targets[0][row + i] - sources[0][column + j];
        double dy = targets[1][row + i] - sources[1][column + j];
        double dz = targets[2][row + i] - sources[2][column + j];
        if (dx * dx + dy * dy + dz * dz < 2 * closeBelow) {
          store(i * width + j, single.at(dx, dy, dz));
        }
      }
    }
  }

  private boolean evaluateBlock(int count) {
    if (!real.blocks()) {
      return false;
    }
    double[][] d = displacements;
    if (!(kernel instanceof RadialKernel radial)) {
      return switch (real.derivatives()) {
        case NONE -> kernel.values(count, d[0], d[1], d[2], planes);
        case GRADIENT -> kernel.valuesAndGradients(count, d[0], d[1], d[2], planes);
        case HESSIAN -> kernel.valuesToHessians(count, d[0], d[1], d[2], planes);
      };
    }
    if (curved != null) {
      return curved.evaluate(radial, count, squares, d, planes);
    }
    if (!real.differentiated()) {
      return radial.profile(count, squares, planes[0]);
    }
    if (!radial.profileAndSlopes(count, squares, planes[0], planes[3])) {
      return false;
    }
    slopesToDerivatives(count);
    return true;
  }

  /** A radial kernel's slopes, if there are any, are in the last plane. */
  private void slopesToDerivatives(int count) {
    for (int plane = 1; plane < planes.length; plane++) {
      multiply(count, planes[3], displacements[plane - 1], planes[plane]);
    }
  }

  static void multiply(int count, double[] a, double[] b, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = a[i] * b[i];
    }
  }

  private void evaluateEach(int count) {
    for (int i = 0; i < count; i++) {
      store(i, single.at(displacements[0][i], displacements[1][i], displacements[2][i]));
    }
  }

  private void store(int pair, double[] values) {
    for (int plane = 0; plane < planes.length; plane++) {
      planes[plane][pair] = values[plane];
    }
  }
}
