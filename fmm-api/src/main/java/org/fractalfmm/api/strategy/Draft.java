package org.fractalfmm.api.strategy;

import org.fractalfmm.api.Workers;

/** A tree that a strategy may still prune. Cells are numbered level by level from the root, 0. */
public interface Draft {
  int size();

  int level(int cell);

  int sources(int cell);

  int targets(int cell);

  /** The first of a cell's children, which are numbered consecutively. */
  int firstChild(int cell);

  /** The number of occupied children; 0 for a leaf. */
  int children(int cell);

  /** The occupied cells of the same level that touch this one, itself included, in order. */
  int[] colleagues(int cell);

  /** The parent; -1 for the root. */
  int parent(int cell);

  /** The threads to use. */
  Workers workers();
}
