package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.numerics.Matrix;

/**
 * Finds by trial whether a map of the cube onto itself only reorders a kernel's rows and columns.
 */
final class SymmetryProbe {
  private static final int PROBES = 32;

  /** Images that differ by this share of the tolerance, or by a few roundings, count as equal. */
  private static final double AGREEMENT = 0.01;

  private static final double ROUNDING = 0x1p-48;

  /**
   * Where the fields of a cell go under a map.
   *
   * @param images for each field, the one that it becomes
   * @param signs for each field, its factor
   */
  record FieldMap(int[] images, int[] signs) {
    boolean keepsOrder() {
      return Arrays.equals(images, Matrix.starts(images.length, 1));
    }
  }

  /**
   * K(map of d) has each entry of K(d) in the image of its row and column, times both their signs.
   */
  record Symmetry(FieldMap rows, FieldMap columns) {}

  private final CellKernel kernel;
  private final int rows;
  private final int columns;
  private final double tolerance;
  private final double[][] probes;
  private final double[][] plain;

  SymmetryProbe(CellKernel kernel, int dimension, double tolerance) {
    this.kernel = kernel;
    this.tolerance = tolerance;
    rows = kernel.rows();
    columns = kernel.columns();
    SplittableRandom random = new SplittableRandom(1);
    probes = new double[dimension][PROBES];
    for (int i = 0; i < PROBES; i++) {
      // From the closest approach outwards, as a kernel may soon be zero.
      double share = (i + 1.0) / PROBES;
      for (int axis = 0; axis < dimension; axis++) {
        probes[axis][i] =
            axis == i % dimension ? 2 + 4 * share * share : random.nextDouble(-4, 4) * share;
      }
    }
    plain = evaluate(probes);
  }

  int dimension() {
    return probes.length;
  }

  Optional<Symmetry> reflection(int axis) {
    double[][] moved = probes.clone();
    moved[axis] = Arrays.stream(probes[axis]).map(x -> -x).toArray();
    return match(evaluate(moved));
  }

  /** The map that takes d to the displacement whose component a is d[axes[a]]. */
  Optional<Symmetry> permutation(int[] axes) {
    return match(
        evaluate(Arrays.stream(axes).mapToObj(axis -> probes[axis]).toArray(double[][]::new)));
  }

  private Optional<Symmetry> match(double[][] moved) {
    int[] rowImages = images(sizes(plain, true), sizes(moved, true));
    int[] columnImages = images(sizes(plain, false), sizes(moved, false));
    double[][] back = new double[plain.length][];
    Arrays.setAll(
        back, entry -> moved[rowImages[entry / columns] * columns + columnImages[entry % columns]]);
    int[] signs = new int[rows + columns];
    for (int start = 0; start < signs.length; start++) {
      if (signs[start] == 0) {
        spread(start, 1, signs, back);
      }
    }
    for (int i = 0; i < PROBES; i++) {
      double size = 0;
      double difference = 0;
      for (int entry = 0; entry < plain.length; entry++) {
        int sign = signs[entry / columns] * signs[rows + entry % columns];
        size = Math.max(size, Math.abs(plain[entry][i]));
        difference = Math.max(difference, Math.abs(back[entry][i] - sign * plain[entry][i]));
      }
      if (!(difference <= AGREEMENT * tolerance + ROUNDING * size)) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new Symmetry(
            new FieldMap(rowImages, Arrays.copyOf(signs, rows)),
            new FieldMap(columnImages, Arrays.copyOfRange(signs, rows, signs.length))));
  }

  /**
   * For each row, or each column, the sum of its magnitudes, which no reordering of the others
   * changes.
   */
  private double[] sizes(double[][] entries, boolean ofRows) {
    double[] sizes = new double[ofRows ? rows : columns];
    for (int entry = 0; entry < entries.length; entry++) {
      for (double value : entries[entry]) {
        sizes[ofRows ? entry / columns : entry % columns] += Math.abs(value);
      }
    }
    return sizes;
  }

  /**
   * Pairs equal sizes. Several that are equal, as a complex number's parts are, keep their order.
   */
  private static int[] images(double[] sizes, double[] movedSizes) {
    int[] images = new int[sizes.length];
    BitSet taken = new BitSet();
    for (int field = 0; field < sizes.length; field++) {
      int best = taken.nextClearBit(0);
      for (int other = best; other < sizes.length; other = taken.nextClearBit(other + 1)) {
        double gain =
            Math.abs(movedSizes[best] - sizes[field]) - Math.abs(movedSizes[other] - sizes[field]);
        best = gain > PROBES * ROUNDING * sizes[field] ? other : best;
      }
      taken.set(best);
      images[field] = best;
    }
    return images;
  }

  /**
   * Gives a row or column a sign, and those that share a nonzero entry with it the signs that
   * follow.
   */
  private void spread(int from, int sign, int[] signs, double[][] moved) {
    signs[from] = sign;
    for (int entry = 0; entry < plain.length; entry++) {
      int row = entry / columns;
      int column = rows + entry % columns;
      int other = from == row ? column : from == column ? row : from;
      double agreement = 0;
      for (int i = 0; signs[other] == 0 && i < PROBES; i++) {
        agreement += plain[entry][i] * moved[entry][i];
      }
      if (agreement != 0) {
        spread(other, agreement > 0 ? sign : -sign, signs, moved);
      }
    }
  }

  private double[][] evaluate(double[][] displacements) {
    double[][] entries = new double[rows * columns][PROBES];
    kernel.evaluate(displacements, PROBES, entries);
    return entries;
  }
}
