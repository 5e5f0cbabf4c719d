package org.fractalfmm.api.strategy;

import java.util.BitSet;

/** Decides the shape of the tree. It changes the time that a sum takes, never its tolerance. */
@FunctionalInterface
public interface Strategy {
  /** Whether to divide a cell. Whatever the answer, coincident points end subdivision. */
  boolean divides(Cell cell);

  /** The strategy to use for one problem; a chance to derive settings from it. */
  default Strategy tunedFor(Survey survey) {
    return this;
  }

  /**
   * A second look, at the whole tree that {@link #divides} gave.
   *
   * @return the cells that are to be leaves after all
   */
  default BitSet prune(Draft tree) {
    return new BitSet();
  }
}
