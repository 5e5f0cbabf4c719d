package org.fractalfmm.chebyshev.compressed;

import org.fractalfmm.api.scheme.Interactions;
import org.fractalfmm.api.scheme.Translation;

/** The M2L of all offsets, between packed expansions. */
interface OffsetOperators {
  /** M2L for a group of targets: all the pairs at one offset are two matrix products. */
  Translation.Batch batch(Interactions pairs);

  /** The memory of the matrices. */
  long bytes();
}
