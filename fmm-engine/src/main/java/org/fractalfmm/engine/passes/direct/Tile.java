package org.fractalfmm.engine.passes.direct;

import org.fractalfmm.numerics.Backend;

/**
 * A block of targets and some of their sources, copied together and padded to whole vectors.
 * Charges and sums are [right-hand side * size + component][point]; a target has PAD partial sums.
 */
record Tile(
    double[][] targets,
    double[][] targetCharges,
    double[][] targetSums,
    double[][] sources,
    double[][] sourceCharges,
    double[][] sourceSums) {
  static Tile allocate(int capacity, int chargeFields, int resultFields) {
    return new Tile(
        new double[3][capacity],
        new double[chargeFields][capacity],
        new double[resultFields][capacity * Backend.PAD],
        new double[3][capacity],
        new double[chargeFields][capacity],
        new double[resultFields][capacity]);
  }

  /** A bound on the squared distances between its first so many targets and sources. */
  double largestSquare(int targetCount, int sourceCount) {
    double square = 0;
    for (int axis = 0; axis < targets.length; axis++) {
      double ahead =
          largest(1, targets[axis], targetCount) + largest(-1, sources[axis], sourceCount);
      double behind =
          largest(1, sources[axis], sourceCount) + largest(-1, targets[axis], targetCount);
      square += Math.max(ahead * ahead, behind * behind);
    }
    return square;
  }

  private static double largest(double sign, double[] x, int count) {
    double largest = sign * x[0];
    for (int i = 1; i < count; i++) {
      if (sign * x[i] > largest) {
        largest = sign * x[i];
      }
    }
    return largest;
  }
}
