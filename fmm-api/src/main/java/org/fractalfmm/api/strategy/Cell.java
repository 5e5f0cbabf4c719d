package org.fractalfmm.api.strategy;

/** A cell of the tree, valid during the call that it is passed to. */
public interface Cell {
  /** The depth; the root has 0. */
  int level();

  int sources();

  int targets();

  /** The count that thresholds compare: sources or targets, whichever are more. */
  default int points() {
    return Math.max(sources(), targets());
  }
}
