package org.fractalfmm.engine.passes.direct;

import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.InverseDistanceSums;

/**
 * A block of targets and some of their sources, copied together and padded to whole vectors.
 * Charges and sums are [right-hand side * size + component][point]; a target has PAD partial sums.
 *
 * @param ball the centre of the targets, and then the radius within which they lie
 */
record Tile(
    double[][] targets,
    double[][] targetCharges,
    double[][] targetSums,
    double[][] sources,
    double[][] sourceCharges,
    double[][] sourceSums,
    double[] ball) {
  static Tile allocate(int capacity, int chargeFields, int resultFields) {
    return new Tile(
        new double[3][capacity],
        new double[chargeFields][capacity],
        new double[resultFields][capacity * Backend.PAD],
        new double[3][capacity],
        new double[chargeFields][capacity],
        new double[resultFields][capacity],
        new double[4]);
  }

  InverseDistanceSums.Operands operands() {
    return new InverseDistanceSums.Operands(
        targets, targetCharges, targetSums, sources, sourceCharges);
  }

  /** Finds the ball of its first so many targets. */
  void enclose(int targetCount) {
    for (int axis = 0; axis < 3; axis++) {
      double low = targets[axis][0];
      double high = low;
      for (int i = 1; i < targetCount; i++) {
        double x = targets[axis][i];
        low = x < low ? x : low;
        high = x > high ? x : high;
      }
      ball[axis] = low + (high - low) / 2;
    }
    ball[3] = radius(targets, targetCount);
  }

  /** A bound on the distances from the targets to its first so many sources. */
  double reach(int sourceCount) {
    return ball[3] + radius(sources, sourceCount);
  }

  private double radius(double[][] points, int count) {
    double largest = 0;
    for (int i = 0; i < count; i++) {
      double dx = points[0][i] - ball[0];
      double dy = points[1][i] - ball[1];
      double dz = points[2][i] - ball[2];
      double square = dx * dx + dy * dy + dz * dz;
      if (square > largest) {
        largest = square;
      }
    }
    return Math.sqrt(largest);
  }
}
