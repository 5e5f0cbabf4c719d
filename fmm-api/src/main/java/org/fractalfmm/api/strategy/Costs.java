package org.fractalfmm.api.strategy;

/**
 * Modelled times of the operators for one kernel and scheme, in nanoseconds on one core of a
 * reference machine. Only their ratios matter.
 */
public interface Costs {
  /** P2P: one source at one target. */
  double pair();

  /** M2L: one cell at another. */
  double translation();

  /** What a cell with expansions adds: M2M, L2L, and the scheme's own work for a cell. */
  double cell();

  /** P2M and L2P: one point. */
  double point();

  /** What an apply should bear of the time to set up a far field at all. */
  double setup();

  /** The nodes of a cell: M2P and P2L cost this many pairs for each point. */
  int nodes();
}
