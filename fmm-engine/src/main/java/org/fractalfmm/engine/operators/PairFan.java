package org.fractalfmm.engine.operators;

import java.util.Arrays;

/**
 * Pairs that share a source, in half widths: target - source = 2 offset + targets - source.
 *
 * @param code the code of the offset between their cells; that of zero if the source is given in
 *     the targets' frame
 * @param targets [axis][target], in the unit cell
 */
record PairFan(int code, double[] source, double[][] targets) {
  int size() {
    return targets[0].length;
  }

  /** This fan with the gap from its source to the unit cell multiplied. */
  PairFan stretched(double factor) {
    double[] moved = source.clone();
    Arrays.setAll(
        moved, axis -> source[axis] + (factor - 1) * (source[axis] - nearest(source[axis])));
    return new PairFan(code, moved, targets);
  }

  /** The coordinate in the unit cell that is nearest to another. */
  static double nearest(double x) {
    return Math.max(-1, Math.min(1, x));
  }
}
