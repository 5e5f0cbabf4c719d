package org.fractalfmm.api.kernel;

/** How a kernel changes when source and target swap. If known, one evaluation serves both. */
public enum Parity {
  /** K(-d) = K(d), entry by entry. */
  EVEN,
  /** K(-d) = -K(d), entry by entry. */
  ODD,
  /** No promise. */
  NONE
}
