package org.fractalfmm.api.strategy;

/**
 * Modelled times of the operators for one kernel and scheme, in nanoseconds on one core of a
 * reference machine. Only their ratios matter.
 */
public interface Costs {
  /** {@return the time of P2P from one source to one target} */
  double pair();

  /** {@return the time of M2L from one cell to another} */
  double translation();

  /** {@return the time that a cell with expansions adds: M2M, L2L, and the scheme's own work} */
  double cell();

  /** {@return the time of P2M and L2P for one point} */
  double point();

  /** {@return one apply's share of the time to set up a far field, which direct sums avoid} */
  double setup();

  /** {@return the nodes of a cell; M2P and P2L cost this many pairs for each point} */
  int nodes();
}
