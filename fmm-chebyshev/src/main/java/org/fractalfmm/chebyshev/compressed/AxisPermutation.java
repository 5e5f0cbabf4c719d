package org.fractalfmm.chebyshev.compressed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fractalfmm.numerics.LowRank;
import org.fractalfmm.numerics.Matrix;

/**
 * A reordering of the axes that only reorders a kernel's rows and columns. The M2L of an offset
 * then gives that of its image.
 *
 * @param axes the image of d has d[axes[a]] as its component a
 */
record AxisPermutation(int[] axes, SymmetryProbe.Symmetry symmetry) {
  private static final int[][] ALL = {{1, 0, 2}, {0, 2, 1}, {2, 1, 0}, {1, 2, 0}, {2, 0, 1}};

  /** Rows at a time, which stay in cache while they are unpacked. */
  private static final int BLOCK = 8;

  /**
   * Those that a kernel has, but for the identity. Below three dimensions building is cheap
   * without.
   */
  static List<AxisPermutation> of(SymmetryProbe probe) {
    List<AxisPermutation> found = new ArrayList<>();
    for (int[] axes : probe.dimension() == 3 ? ALL : new int[0][]) {
      probe.permutation(axes).ifPresent(symmetry -> found.add(new AxisPermutation(axes, symmetry)));
    }
    return found;
  }

  int[] image(int[] offset) {
    return new int[] {offset[axes[0]], offset[axes[1]], offset[axes[2]]};
  }

  /** The images of functions that lie in one part of a split, as their columns in every part. */
  Matrix[] image(Matrix rows, int part, ParitySplit split, boolean ofTargets) {
    int[] places = places(split);
    double[] whole = new double[split.fields() * places.length];
    double[] moved = new double[whole.length];
    double[] parts = new double[split.parts() * split.width()];
    double[] scratch = new double[parts.length];
    Matrix[] images = new Matrix[split.parts()];
    Arrays.setAll(images, image -> new Matrix(rows.rows(), split.columns()));
    int[] starts = rows.rowStarts();
    for (int row = 0; row < starts.length; row++) {
      Arrays.fill(parts, 0);
      Arrays.fill(whole, 0);
      System.arraycopy(rows.data(), starts[row], parts, part * split.width(), split.columns());
      split.join(parts, 0, scratch, whole, 0);
      move(whole, moved, 0, places, ofTargets ? symmetry.rows() : symmetry.columns());
      split.split(moved, 0, scratch, parts, 0);
      for (int image = 0; image < images.length; image++) {
        images[image].set(row, 0, parts, image * split.width(), split.columns());
      }
    }
    return images;
  }

  /** What this does to a matrix between two bases. The image uses the whole of both. */
  UnaryOperator<LowRank> between(SharedBasis sources, SharedBasis targets) {
    Matrix ofSources = within(sources, symmetry.columns());
    Matrix ofTargets = targets.equals(sources) ? ofSources : within(targets, symmetry.rows());
    return matrix ->
        new LowRank(
            times(matrix.left().transpose(), ofSources).transpose(),
            times(matrix.right(), ofTargets));
  }

  private static Matrix times(Matrix rows, Matrix map) {
    return rows.times(map.topRows(rows.columns()));
  }

  /**
   * The image of each function of a basis. Each part goes to one other, so a function of every part
   * is moved at once.
   */
  private Matrix within(SharedBasis basis, SymmetryProbe.FieldMap fields) {
    int[][] ranks = basis.packing().ranks();
    int size = basis.packing().size();
    Matrix sums =
        new Matrix(Arrays.stream(ranks).mapToInt(part -> part.length).max().orElseThrow(), size);
    Matrix leaders = new Matrix(ranks.length, size);
    for (int part = 0; part < ranks.length; part++) {
      for (int i = 0; i < ranks[part].length; i++) {
        sums.set(i, ranks[part][i], 1);
        leaders.set(part, ranks[part][0], 1);
      }
    }
    Matrix images = image(sums, basis, fields);
    Matrix movedLeaders = image(leaders, basis, fields);
    Matrix map = new Matrix(size, size);
    for (int part = 0; part < ranks.length; part++) {
      for (int column : partOf(movedLeaders, part, ranks)) {
        for (int i = 0; i < ranks[part].length; i++) {
          map.set(ranks[part][i], column, images.get(i, column));
        }
      }
    }
    return map;
  }

  /** The coordinates of the part that a row lies in. */
  private static int[] partOf(Matrix rows, int row, int[][] ranks) {
    return Collections.max(
        Arrays.asList(ranks),
        Comparator.comparingDouble(
            part ->
                Arrays.stream(part).mapToDouble(column -> Math.abs(rows.get(row, column))).sum()));
  }

  /** Unpacks each row, moves its nodes and fields, and packs it again. */
  private Matrix image(Matrix rows, SharedBasis basis, SymmetryProbe.FieldMap fields) {
    int[] places = places(basis.packing().split());
    int length = fields.images().length * places.length;
    double[] whole = new double[BLOCK * length];
    double[] moved = new double[BLOCK * length];
    int[] starts = Matrix.starts(BLOCK, length);
    Matrix image = new Matrix(rows.rows(), basis.packing().size());
    for (int first = 0; first < rows.rows(); first += BLOCK) {
      int end = Math.min(rows.rows(), first + BLOCK);
      Arrays.fill(whole, 0);
      basis
          .unpacking()
          .unpack(
              end - first,
              rows.columns(),
              rows.data(),
              Arrays.copyOfRange(rows.rowStarts(), first, end),
              whole,
              starts);
      for (int row = 0; row < end - first; row++) {
        move(whole, moved, starts[row], places, fields);
      }
      basis
          .packing()
          .pack(
              end - first,
              moved,
              starts,
              image.data(),
              Arrays.copyOfRange(image.rowStarts(), first, end));
    }
    return image;
  }

  /** For each node of a grid, its image. */
  private int[] places(ParitySplit split) {
    int order = (int) Math.round(Math.cbrt(split.nodes()[0].length));
    int[] strides = {1, order, order * order};
    int[] places = new int[split.nodes()[0].length];
    Arrays.setAll(
        places,
        node ->
            node / strides[axes[0]] % order
                + order
                    * (node / strides[axes[1]] % order
                        + order * (node / strides[axes[2]] % order)));
    return places;
  }

  private static void move(
      double[] from, double[] to, int at, int[] places, SymmetryProbe.FieldMap fields) {
    int size = places.length;
    for (int field = 0; field < fields.images().length; field++) {
      double sign = fields.signs()[field];
      int toAt = at + fields.images()[field] * size;
      for (int node = 0; node < size; node++) {
        to[toAt + places[node]] = sign * from[at + field * size + node];
      }
    }
  }
}
