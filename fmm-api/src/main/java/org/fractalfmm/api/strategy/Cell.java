package org.fractalfmm.api.strategy;

/** A cell of the tree, valid during the call that it is passed to. */
public interface Cell {
  /** {@return the cell's depth in the tree; the root has 0} */
  int level();

  /** {@return the number of sources in the cell} */
  int sources();

  /** {@return the number of targets in the cell} */
  int targets();

  /** {@return the count that thresholds compare: sources or targets, whichever are more} */
  default int points() {
    return Math.max(sources(), targets());
  }
}
