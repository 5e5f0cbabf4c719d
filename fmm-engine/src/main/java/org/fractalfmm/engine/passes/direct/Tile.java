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
}
