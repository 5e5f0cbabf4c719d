package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.numerics.Matrix;

/**
 * The fields, on a cell's nodes, of points in its M2L partners: a row for each point and each of
 * the kernel's components there. Mirror images would repeat them, so the points lie in one octant.
 *
 * @param offsets those of the partners in that octant
 * @param ofTargets whether the cell holds the targets, and so has a field for each row of the
 *     kernel
 */
record FarSamples(CellKernel kernel, List<int[]> offsets, ParitySplit split, boolean ofTargets) {
  /**
   * Points for each node of a cell's face, if the octant is an eighth. Twice as many improved no
   * basis.
   */
  private static final int POINTS_A_NODE = 2;

  /** The partners in an octant. Fewer dimensions have fewer, but need as many points. */
  private static final int OCTANT = 56;

  private static final int POINTS_A_TASK = 16;

  /**
   * Those points lie at a depth of u^4 behind the face: a kernel that is not harmonic needs its
   * volume too.
   */
  private static final int DEPTH = 4;

  /** The nearest of so many of an octant's partners lies along an axis half of the time. */
  private static final int NEAR_DRAWS = 12;

  /**
   * The samples.
   *
   * @param parts for some parts of the split, the rows, each in units of the error that is allowed
   *     at its point
   * @param gaps for each row, the distance of its point from the cell, in cell widths
   */
  record Drawn(Matrix[] parts, double[] gaps) {}

  Drawn draw(int[] wanted, Workers workers) {
    int dimension = split.nodes().length;
    double face =
        Math.pow(split.nodes()[0].length, 1 - 1.0 / dimension) * (1 << dimension) / split.parts();
    // Every partner gets at least two points.
    int count = 4 * Math.max(offsets.size(), OCTANT) + (int) (POINTS_A_NODE * face);
    int components = ofTargets ? kernel.columns() : kernel.rows();
    Matrix[] parts = new Matrix[wanted.length];
    Arrays.setAll(parts, part -> new Matrix(count * components, split.columns()));
    Drawn rows = new Drawn(parts, new double[count * components]);
    workers.forRanges(
        0, count, POINTS_A_TASK, (from, to) -> fill(wanted, rows, from, to, components));
    return rows;
  }

  private void fill(int[] wanted, Drawn rows, int from, int to, int components) {
    Matrix[] parts = rows.parts();
    SplittableRandom random = new SplittableRandom(from);
    double[][] nodes = split.nodes();
    int size = nodes[0].length;
    double[][] displacements = new double[nodes.length][size];
    double[][] entries = new double[kernel.rows() * kernel.columns()][size];
    double[] field = new double[split.fields() * size];
    double[] scratch = new double[split.parts() * split.width()];
    double[] row = new double[scratch.length];
    for (int point = from; point < to; point++) {
      // The finest detail comes from the nearest faces, so every other point lies by one of those.
      boolean nearest = point % 2 == 0;
      int[] offset = nearest ? nearOffset(random) : offsets.get(point / 2 % offsets.size());
      double gap = 0;
      for (int axis = 0; axis < nodes.length; axis++) {
        double inCell =
            nearest && Math.abs(offset[axis]) == 2
                ? Integer.signum(offset[axis]) * (2 * Math.pow(random.nextDouble(), DEPTH) - 1)
                : Math.max(-1, Math.min(1, random.nextDouble(-1.25, 1.25)));
        place(2 * offset[axis] + inCell, ofTargets ? 1 : -1, nodes[axis], displacements[axis]);
        gap = Math.hypot(gap, Math.max(0, Math.abs(2 * offset[axis] + inCell) - 1) / 2);
      }
      Arrays.fill(rows.gaps(), point * components, (point + 1) * components, gap);
      kernel.evaluate(displacements, size, entries);
      double weight = 1 / kernel.allowance(offset);
      for (int component = 0; component < components; component++) {
        for (int f = 0; f < split.fields(); f++) {
          System.arraycopy(
              entries[ofTargets ? f * components + component : component * split.fields() + f],
              0,
              field,
              f * size,
              size);
        }
        split.split(field, 0, scratch, row, 0);
        for (int part = 0; part < parts.length; part++) {
          parts[part].set(
              point * components + component,
              0,
              row,
              wanted[part] * split.width(),
              split.columns());
          parts[part].scaleRow(point * components + component, weight);
        }
      }
    }
  }

  /** Draws partners, and keeps the nearest of a few. */
  private int[] nearOffset(SplittableRandom random) {
    return random
        .ints(NEAR_DRAWS, 0, offsets.size())
        .mapToObj(offsets::get)
        .min(Comparator.comparingInt(offset -> Arrays.stream(offset).map(c -> c * c).sum()))
        .orElseThrow();
  }

  /** out = origin + direction * nodes. */
  static void place(double origin, double direction, double[] nodes, double[] out) {
    for (int i = 0; i < nodes.length; i++) {
      out[i] = origin + direction * nodes[i];
    }
  }
}
