package org.fractalfmm.api.kernel;

/** How a kernel changes when source and target swap. If known, one evaluation serves both. */
public enum Parity {
  /** K(-d) = K(d), entry by entry. */
  EVEN,
  /** K(-d) = -K(d), entry by entry. */
  ODD,
  /** Neither symmetry is promised, so K(d) and K(-d) are both evaluated. */
  NONE
}
