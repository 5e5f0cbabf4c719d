package org.fractalfmm.chebyshev.compressed;

import java.util.SplittableRandom;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.LowRank;
import org.fractalfmm.numerics.Matrix;
import org.fractalfmm.numerics.Skeleton;
import org.fractalfmm.numerics.Tasks;

/**
 * Finds the low-rank M2L matrix of an offset, from a packed multipole expansion (a row) to a packed
 * local one. The bases are in order of importance and a distant offset needs only their beginnings,
 * so random probes first find how much of the matrix is worth forming.
 */
final class OffsetCompressor {
  private static final int PROBES = 8;

  /** The share of the tolerance for cutting each side short. */
  private static final double CUT = 0.4;

  private final CellKernel kernel;
  private final double[][] nodes;
  private final int[] sources;
  private final int[] targets;

  // From skeletons to bases, and the same summed with random signs over the basis.
  private final Matrix sourceCoordinates;
  private final Matrix targetCoordinates;
  private final Matrix sourceProbes;
  private final Matrix targetProbes;

  OffsetCompressor(
      CellKernel kernel, double[][] nodes, Skeleton.Subspace source, Skeleton.Subspace target) {
    this.kernel = kernel;
    this.nodes = nodes;
    sources = source.columns();
    targets = target.columns();
    sourceCoordinates = source.coordinates().transpose();
    targetCoordinates = target.coordinates();
    sourceProbes = signs(sourceCoordinates.rows()).times(sourceCoordinates);
    targetProbes = targetCoordinates.times(signs(targetCoordinates.columns()).transpose());
  }

  /** Takes the Frobenius norm that the error may have. */
  LowRank compress(int[] offset, double tolerance) {
    Matrix between = between(offset);
    int rows =
        needed(sourceCoordinates.times(between.times(targetProbes)).transpose(), CUT * tolerance);
    int columns = needed(sourceProbes.times(between).times(targetCoordinates), CUT * tolerance);
    columns = Math.min(Backend.padded(columns), targetCoordinates.columns());
    Matrix core =
        sourceCoordinates.topRows(rows).times(between).timesLeftColumns(targetCoordinates, columns);
    return factor(core, tolerance);
  }

  /** As {@link #compress}, but of the whole matrix, which is left for {@link #cut}. */
  LowRank compressWhole(int[] offset, double tolerance) {
    return factor(sourceCoordinates.times(between(offset)).times(targetCoordinates), tolerance);
  }

  static LowRank cut(LowRank whole, double tolerance) {
    return whole.trimmed(CUT * tolerance);
  }

  private static LowRank factor(Matrix core, double tolerance) {
    return LowRank.of(core, Math.sqrt(1 - 2 * CUT * CUT) * tolerance, Tasks.SERIAL);
  }

  /** The number of columns after which the probes' remainder is within a tolerance. */
  private static int needed(Matrix probed, double tolerance) {
    double allowed = PROBES * tolerance * tolerance;
    for (int column = probed.columns() - 1; column >= 0; column--) {
      for (int probe = 0; probe < PROBES; probe++) {
        allowed -= probed.get(probe, column) * probed.get(probe, column);
      }
      if (!(allowed >= 0)) {
        return column + 1;
      }
    }
    return 0;
  }

  private static Matrix signs(int columns) {
    SplittableRandom random = new SplittableRandom(1);
    Matrix signs = new Matrix(PROBES, columns);
    for (int i = 0; i < PROBES * columns; i++) {
      signs.set(i / columns, i % columns, random.nextBoolean() ? 1 : -1);
    }
    return signs;
  }

  /** The kernel from each skeleton source (a row) to each skeleton target (a column). */
  private Matrix between(int[] offset) {
    int size = nodes[0].length;
    double[][] places = new double[nodes.length][targets.length];
    int[] firstEntries = new int[targets.length];
    for (int t = 0; t < targets.length; t++) {
      firstEntries[t] = targets[t] / size * kernel.columns();
      for (int axis = 0; axis < nodes.length; axis++) {
        places[axis][t] = 2 * offset[axis] + nodes[axis][targets[t] % size];
      }
    }
    double[][] displacements = new double[nodes.length][targets.length];
    double[][] entries = new double[kernel.rows() * kernel.columns()][targets.length];
    double[] row = kernel.rows() == 1 ? entries[0] : new double[targets.length];
    Matrix between = new Matrix(sources.length, targets.length);
    for (int s = 0; s < sources.length; s++) {
      for (int axis = 0; axis < nodes.length; axis++) {
        SharedBasis.shift(places[axis], -nodes[axis][sources[s] % size], displacements[axis]);
      }
      kernel.evaluate(displacements, targets.length, entries);
      if (entries.length > 1) {
        pick(entries, firstEntries, sources[s] / size, row);
      }
      between.set(s, 0, row, 0, row.length);
    }
    return between;
  }

  private static void pick(double[][] entries, int[] firstEntries, int column, double[] row) {
    for (int t = 0; t < row.length; t++) {
      row[t] = entries[firstEntries[t] + column][t];
    }
  }
}
