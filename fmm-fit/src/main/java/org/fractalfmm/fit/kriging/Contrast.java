package org.fractalfmm.fit.kriging;

/** A place's value less the pivots' polynomial there. No drift changes it, so it has a variance. */
final class Contrast {
  final double[] place = new double[3];

  /** The weight of each pivot in that polynomial. */
  final double[] lagrange;

  /** Its covariance with each pivot, with half of the pivots' own part taken off. */
  final double[] coupling;

  /** Its row of the Cholesky factor, without the diagonal. */
  final double[] row;

  final double[] scratch = new double[3];
  final double[] entry = new double[1];

  /** What is left of its variance, given the contrasts before it. */
  double variance;

  /** The sum of the magnitudes of its variance's terms, which scales their rounding. */
  double magnitude;

  Contrast(int pivots, int earlier) {
    lagrange = new double[pivots];
    coupling = new double[pivots];
    row = new double[earlier];
  }
}
