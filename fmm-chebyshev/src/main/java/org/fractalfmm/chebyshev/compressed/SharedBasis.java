package org.fractalfmm.chebyshev.compressed;

import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.numerics.Matrix;
import org.fractalfmm.numerics.Skeleton;
import java.util.SplittableRandom;

/**
 * The few functions on a cell's nodes that span the fields of all its M2L partners, found from the
 * kernel between the nodes and random points in the partners.
 */
final class SharedBasis {
  private static final int BLOCK_ROWS = 48;

  /** The skeleton is this much more accurate than the basis, whose truncation then rules. */
  private static final double SKELETON_MARGIN = 0.5;

  /** The blocks in a row that a skeleton must predict before it is trusted. */
  private static final int PASSES = 3;

  /** The samples are few for the rank, so the basis fits them better than it fits new points. */
  private static final double OVERFIT_MARGIN = 0.7;

  private SharedBasis() {}

  /**
   * Finds the basis for one side. Its functions have a field for each row of the kernel on the
   * targets' side, and for each column on the sources'.
   */
  static Skeleton.Subspace of(CellKernel kernel, boolean ofTargets, double[][] nodes, int[][] offsets, double tolerance) {
    int size = nodes[0].length;
    int fields = ofTargets ? kernel.rows() : kernel.columns();
    int rowsPerPoint = ofTargets ? kernel.columns() : kernel.rows();
    int points = Math.max(8, BLOCK_ROWS / rowsPerPoint);
    double[][] displacements = new double[nodes.length][size];
    double[][] entries = new double[fields * rowsPerPoint][size];
    SplittableRandom random = new SplittableRandom(1);
    Skeleton skeleton = new Skeleton(fields * size);
    double goal = SKELETON_MARGIN * tolerance;
    int passed = 0;
    while (passed < PASSES) {
      Matrix rows = new Matrix(points * rowsPerPoint, fields * size);
      for (int point = 0; point < points; point++) {
        int[] offset = pick(offsets, point % 2 == 0 ? 1 : 8, random);
        for (int axis = 0; axis < nodes.length; axis++) {
          double far = 2 * offset[axis] + Math.cos(Math.PI * random.nextDouble());
          for (int node = 0; node < size; node++) {
            displacements[axis][node] = ofTargets ? far + nodes[axis][node] : far - nodes[axis][node];
          }
        }
        kernel.evaluate(displacements, size, entries);
        for (int entry = 0; entry < entries.length; entry++) {
          int row = entry / kernel.columns();
          int column = entry % kernel.columns();
          rows.set(point * rowsPerPoint + (ofTargets ? column : row), (ofTargets ? row : column) * size, entries[entry], 0, size);
        }
      }
      passed = skeleton.absorb(rows, goal / 2) > goal ? 0 : passed + 1;
    }
    return skeleton.subspace(OVERFIT_MARGIN * tolerance);
  }

  /** The nearest of some random offsets: near partners have the richest fields. */
  private static int[] pick(int[][] offsets, int draws, SplittableRandom random) {
    int[] nearest = offsets[0];
    int least = Integer.MAX_VALUE;
    for (int draw = 0; draw < draws; draw++) {
      int[] offset = offsets[random.nextInt(offsets.length)];
      int square = 0;
      for (int component : offset) {
        square += component * component;
      }
      if (square < least) {
        least = square;
        nearest = offset;
      }
    }
    return nearest;
  }
}
