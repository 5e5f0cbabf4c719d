package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
import org.fractalfmm.numerics.LowRank;
import org.fractalfmm.numerics.Matrix;
import org.fractalfmm.numerics.Tasks;

/**
 * One part's basis, turned so that the fields of distant points lie in its first few functions. In
 * the order of their singular values, which the nearest points decide, they would need most of
 * them.
 *
 * @param turn the new functions, as orthonormal rows of coordinates in the old ones
 * @param energies for each new function, how much the weighted samples have of it; they fall
 */
record NestedBasis(Matrix turn, double[] energies) {
  /** The digits that the weights and the samples may span together, short of rounding. */
  private static final double MOST_DIGITS = 14;

  /**
   * Turns a basis. A field from g widths away converges about log(g) faster a degree, so a weight
   * of g^digits puts all that it needs before the finer detail of the nearest fields.
   *
   * @param coordinates a row for each sample, which this overwrites
   * @param gaps for each sample, its distance from the cell, in cell widths
   * @param digits from the samples' norm down to their tolerance
   */
  static NestedBasis of(Matrix coordinates, double[] gaps, double digits) {
    double heaviest = Math.pow(10, Math.max(0, MOST_DIGITS - digits));
    for (int row = 0; row < gaps.length; row++) {
      coordinates.scaleRow(row, Math.min(heaviest, Math.pow(gaps[row], digits)));
    }
    LowRank weighted = LowRank.of(coordinates, 0, Tasks.SERIAL);
    double[] energies = Arrays.copyOf(energies(weighted), coordinates.columns());
    return new NestedBasis(weighted.right().completed(), energies);
  }

  /**
   * The sums of each function's squared coordinates. They are nearly in order, and sorting them
   * lets any leading run of the functions stand for the largest.
   */
  static double[] energies(LowRank samples) {
    Matrix byFunction = samples.left().transpose();
    double[] energies = new double[byFunction.rows()];
    Arrays.setAll(energies, i -> -byFunction.dotRows(i, i));
    Arrays.sort(energies);
    Arrays.setAll(energies, i -> -energies[i]);
    return energies;
  }
}
