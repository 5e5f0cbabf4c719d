package org.fractalfmm.api.strategy;

/** What is known of a problem before its tree is built. */
public interface Survey {
  /** {@return the number of coordinates: 1, 2 or 3} */
  int dimension();

  /** {@return the root cell, which holds all the points} */
  Cell root();

  /** {@return the modelled times of the operators, for this problem's kernel and scheme} */
  Costs costs();

  /**
   * Gives the sources' box-counting dimension, which is estimated on first use.
   *
   * @return the dimension d; NaN if the sources are too few
   */
  double fractalDimension();

  /**
   * Tells how small the set of sources is within the root cell. It is 0 for a set that fills the
   * root cell, and one more each time that the set shrinks by half.
   *
   * @return the l0 for which the sources occupy about 2^(d (l - l0)) cells at level l, where d is
   *     the {@link #fractalDimension}
   */
  double startLevel();
}
