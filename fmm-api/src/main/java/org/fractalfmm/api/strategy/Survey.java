package org.fractalfmm.api.strategy;

/** What is known of a problem before its tree is built. */
public interface Survey {
  /** The number of coordinates: 1, 2 or 3. */
  int dimension();

  /** All the points. */
  Cell root();

  Costs costs();
}
