package org.fractalfmm.api.strategy;

/** What is known of a problem before its tree is built. */
public interface Survey {
  /** The number of coordinates: 1, 2 or 3. */
  int dimension();

  /** All the points. */
  Cell root();

  Costs costs();

  /** The sources' box-counting dimension d, estimated on first use; NaN if they are too few. */
  double fractalDimension();

  /**
   * The l0 for which the sources occupy about 2^(d (l - l0)) cells at level l. It is 0 for a set
   * that fills the root cell, and one more each time that the set shrinks by half.
   */
  double startLevel();
}
