package org.fractalfmm.engine.operators;

import java.util.Arrays;
import org.fractalfmm.tree.Offsets;

/**
 * Pairs that share a source, in half widths: target - source = 2 offset + targets - source.
 *
 * @param code the code of the offset between their cells; that of zero if the source is given in
 *     the targets' frame
 * @param targets [axis][target], in the unit cell
 */
record PairFan(int code, double[] source, double[][] targets) {
  /** Pairs along a direction whose largest component is 1, from a gap to one more width apart. */
  static PairFan along(double[] direction, int gap, int count) {
    double[][] targets = new double[direction.length][count];
    for (int axis = 0; axis < targets.length; axis++) {
      double component = direction[axis];
      Arrays.setAll(targets[axis], i -> component * (2.0 * i / (count - 1) - 1));
    }
    double[] source = Arrays.stream(direction).map(x -> -(2 * gap + 1) * x).toArray();
    return new PairFan(PairDesign.SAME_CELL, source, targets);
  }

  int[] offset() {
    return Offsets.components(code, source.length);
  }

  /** From the source to some points of the targets' cell, as [axis][point]. */
  double[][] displacements(double[][] points) {
    int[] offset = offset();
    double[][] displacements = new double[source.length][points[0].length];
    for (int axis = 0; axis < source.length; axis++) {
      for (int i = 0; i < points[axis].length; i++) {
        displacements[axis][i] = 2 * offset[axis] - source[axis] + points[axis][i];
      }
    }
    return displacements;
  }

  /** This fan with the gap from its source to the unit cell multiplied. */
  PairFan stretched(double factor) {
    double[] moved = Arrays.stream(source).map(x -> x + (factor - 1) * (x - nearest(x))).toArray();
    return new PairFan(code, moved, targets);
  }

  /** The coordinate in the unit cell that is nearest to another. */
  static double nearest(double x) {
    return Math.max(-1, Math.min(1, x));
  }
}
