package org.fractalfmm.chebyshev.compressed;

import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.numerics.Matrix;
import org.fractalfmm.numerics.Skeleton;

/**
 * The few functions on a cell's nodes that span the fields of all its M2L partners, found from the
 * kernel between the nodes and random points in the partners. They have a field for each row of the
 * kernel on the targets' side, and for each column on the sources'.
 */
final class SharedBasis {
  private static final int BLOCK_ROWS = 32;

  /** A skeleton is judged at the very worst points, so it may miss the tolerance by this factor. */
  private static final double SKELETON_SLACK = 1.5;

  /** The share of the tolerance for each side's basis. */
  private static final double SHARE = 0.6;

  /** The blocks in a row that a skeleton must predict before it is trusted. */
  private static final int PASSES = 2;

  /** With fewer rows for each skeleton column, the basis would fit its samples and no others. */
  private static final int OVERSAMPLING = 8;

  private static final int FEWEST_POINTS = 200;
  private static final int ENTRIES_A_TASK = 1 << 15;

  private final CellKernel kernel;
  private final boolean ofTargets;
  private final double[][] nodes;
  private final int[][] offsets;
  private final Workers workers;
  private final int size;
  private final int fields;
  private final int rowsAPoint;
  private final SplittableRandom random = new SplittableRandom(1);

  SharedBasis(
      CellKernel kernel, boolean ofTargets, double[][] nodes, int[][] offsets, Workers workers) {
    this.kernel = kernel;
    this.workers = workers;
    this.ofTargets = ofTargets;
    this.nodes = nodes;
    this.offsets = offsets;
    size = nodes[0].length;
    fields = ofTargets ? kernel.rows() : kernel.columns();
    rowsAPoint = ofTargets ? kernel.columns() : kernel.rows();
  }

  /** First a skeleton that holds even for the closest points, then the basis within its span. */
  Skeleton.Subspace find(double tolerance) {
    Skeleton skeleton = new Skeleton(fields * size, workers::forEach);
    int[] all = Matrix.starts(fields * size, 1);
    double goal = SKELETON_SLACK * tolerance;
    int passed = 0;
    while (passed < PASSES) {
      Matrix rows =
          sample(
              FarPoint.draw(offsets, Math.max(12, BLOCK_ROWS / rowsAPoint), true, random),
              all,
              true);
      passed = skeleton.absorb(rows, goal / 2) > goal ? 0 : passed + 1;
    }
    int[] columns = skeleton.columns();
    List<FarPoint> points =
        FarPoint.draw(
            offsets, FEWEST_POINTS + OVERSAMPLING * columns.length / rowsAPoint, false, random);
    Matrix typical = sample(points, columns, false);
    for (int row = 0; row < typical.rows(); row++) {
      typical.scaleRow(row, Math.sqrt(points.get(row / rowsAPoint).weight() * points.size()));
    }
    return skeleton.subspace(typical, SHARE * tolerance);
  }

  /** The fields of far points at some columns, each a node of one field, or at all of them. */
  private Matrix sample(List<FarPoint> points, int[] columns, boolean everyNode) {
    int length = everyNode ? size : columns.length;
    double[][] places = new double[nodes.length][length];
    for (int axis = 0; axis < nodes.length; axis++) {
      for (int i = 0; i < length; i++) {
        places[axis][i] = (ofTargets ? 1 : -1) * nodes[axis][columns[i] % size];
      }
    }
    Matrix rows = new Matrix(points.size() * rowsAPoint, columns.length);
    workers.forRanges(
        0,
        points.size(),
        1 + ENTRIES_A_TASK / Math.max(1, length),
        (from, to) -> {
          double[][] displacements = new double[nodes.length][length];
          double[][] entries = new double[fields * rowsAPoint][length];
          for (int point = from; point < to; point++) {
            double[] far = points.get(point).position();
            for (int axis = 0; axis < nodes.length; axis++) {
              shift(places[axis], far[axis], displacements[axis]);
            }
            kernel.evaluate(displacements, length, entries);
            for (int other = 0; other < rowsAPoint; other++) {
              int row = point * rowsAPoint + other;
              if (everyNode || fields == 1) {
                for (int field = 0; field < fields; field++) {
                  rows.set(row, field * size, entries[entry(field, other)], 0, length);
                }
              } else {
                pick(entries, other, columns, rows, row);
              }
            }
          }
        });
    return rows;
  }

  private void pick(double[][] entries, int other, int[] columns, Matrix rows, int row) {
    for (int i = 0; i < columns.length; i++) {
      rows.set(row, i, entries[entry(columns[i] / size, other)][i]);
    }
  }

  private int entry(int field, int other) {
    return ofTargets ? field * kernel.columns() + other : other * kernel.columns() + field;
  }

  static void shift(double[] values, double by, double[] out) {
    for (int i = 0; i < values.length; i++) {
      out[i] = values[i] + by;
    }
  }
}
