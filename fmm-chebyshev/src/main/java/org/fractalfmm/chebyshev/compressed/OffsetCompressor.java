package org.fractalfmm.chebyshev.compressed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.LowRank;
import org.fractalfmm.numerics.Matrix;
import org.fractalfmm.numerics.Tasks;

/**
 * Finds the low-rank M2L matrix of an offset, from a packed multipole expansion (a row) to a packed
 * local one. The bases are in order of importance, and a distant offset needs only their
 * beginnings.
 *
 * @param entryError the root-mean-square error of an entry, before the offset's allowance
 */
record OffsetCompressor(
    CellKernel kernel, SharedBasis sources, SharedBasis targets, double entryError) {
  /**
   * The share of the tolerance for dropping the last rows, and as much for the last columns. It is
   * small, as that error peaks in the corners, and a {@link NestedBasis} converges fast.
   */
  private static final double CUT = 0.2;

  /** The Frobenius norm that the error of an offset's matrix may have. */
  double allowed(int[] offset) {
    int nodes = sources.packing().split().nodes()[0].length;
    return entryError
        * nodes
        * Math.sqrt((double) kernel.rows() * kernel.columns())
        * kernel.allowance(offset);
  }

  /** The matrix of each offset. Those that a permutation takes an earlier one to are not built. */
  LowRank[] compress(List<int[]> offsets, List<AxisPermutation> permutations, Workers workers) {
    LowRank[] matrices = new LowRank[offsets.size()];
    List<UnaryOperator<LowRank>> maps =
        new ArrayList<>(Collections.nCopies(permutations.size(), UnaryOperator.identity()));
    workers.forEach(maps.size(), p -> maps.set(p, permutations.get(p).between(sources, targets)));
    List<List<Runnable>> orbits = new ArrayList<>();
    BitSet due = new BitSet();
    for (int o = due.nextClearBit(0); o < matrices.length; o = due.nextClearBit(o + 1)) {
      int original = o;
      int[] offset = offsets.get(o);
      double allowed = allowed(offset);
      List<Runnable> orbit =
          new ArrayList<>(List.of(() -> matrices[original] = compress(offset, allowed)));
      for (int p = 0; p < maps.size(); p++) {
        UnaryOperator<LowRank> map = maps.get(p);
        int[] moved = permutations.get(p).image(offset);
        for (int other = o + 1; other < matrices.length; other++) {
          int image = other;
          if (!due.get(other) && Arrays.equals(moved, offsets.get(other))) {
            due.set(other);
            orbit.add(() -> matrices[image] = trimmed(map.apply(matrices[original]), allowed));
          }
        }
      }
      orbits.add(orbit);
    }
    workers.forEach(orbits.size(), i -> orbits.get(i).forEach(Runnable::run));
    return matrices;
  }

  /**
   * Cuts an image short. It takes the rows of the right factor to be orthonormal, which they nearly
   * are.
   */
  private static LowRank trimmed(LowRank image, double tolerance) {
    Matrix left = image.left();
    Matrix byRank = left.transpose();
    Matrix weighted = image.right().corner(image.rank(), image.right().columns());
    for (int i = 0; i < image.rank(); i++) {
      weighted.scaleRow(i, Math.sqrt(byRank.dotRows(i, i)));
    }
    int columns =
        Math.min(
            weighted.columns(), Backend.padded(rowsNeeded(weighted.transpose(), CUT * tolerance)));
    return new LowRank(
        left.corner(rowsNeeded(left, CUT * tolerance), image.rank()),
        image.right().corner(image.rank(), columns));
  }

  /** The matrix of an offset, whose error has the given Frobenius norm. */
  private LowRank compress(int[] offset, double tolerance) {
    Matrix half = toPackedTargets(offset).transpose();
    Matrix transposed = new Matrix(half.rows(), sources.skeleton().size());
    sources
        .skeleton()
        .pack(
            half.rows(), half.data(), half.rowStarts(), transposed.data(), transposed.rowStarts());
    Matrix core = transposed.transpose();
    int columns = Math.min(core.columns(), Backend.padded(rowsNeeded(transposed, CUT * tolerance)));
    return LowRank.of(
        core.corner(rowsNeeded(core, CUT * tolerance), columns),
        Math.sqrt(1 - 2 * CUT * CUT) * tolerance,
        Tasks.SERIAL);
  }

  /** The number of rows after which the rest has at most a Frobenius norm. */
  private static int rowsNeeded(Matrix matrix, double norm) {
    int rows = matrix.rows();
    for (double spare = norm * norm;
        rows > 0 && (spare -= matrix.dotRows(rows - 1, rows - 1)) >= 0; ) {
      rows--;
    }
    return rows;
  }

  /** The packed local expansion of a unit charge in each field of each skeleton source. */
  private Matrix toPackedTargets(int[] offset) {
    double[][] from = sources.skeleton().split().nodes();
    double[][] to = targets.skeleton().split().nodes();
    int size = to[0].length;
    int count = from[0].length;
    int columns = kernel.columns();
    double[][] displacements = new double[to.length][size];
    double[][] entries = new double[kernel.rows() * columns][size];
    Matrix packed = new Matrix(columns * count, targets.skeleton().size());
    int[] starts = packed.rowStarts();
    // A skeleton's nodes come as whole sets of mirror images.
    int block = sources.skeleton().split().parts();
    Matrix fields = new Matrix(block * columns, kernel.rows() * size);
    int[] places = new int[fields.rows()];
    for (int first = 0; first < count; first += block) {
      for (int i = 0; i < block; i++) {
        for (int axis = 0; axis < to.length; axis++) {
          FarSamples.place(
              2 * offset[axis] - from[axis][first + i], 1, to[axis], displacements[axis]);
        }
        kernel.evaluate(displacements, size, entries);
        for (int entry = 0; entry < entries.length; entry++) {
          int column = entry % columns;
          fields.set(i * columns + column, entry / columns * size, entries[entry], 0, size);
          places[i * columns + column] = starts[column * count + first + i];
        }
      }
      targets
          .skeleton()
          .pack(places.length, fields.data(), fields.rowStarts(), packed.data(), places);
    }
    return packed;
  }
}
