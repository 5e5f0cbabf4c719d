package org.fractalfmm.api.strategy;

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

  /** The occupied cells of the same level that touch this one, itself included. */
  int[] colleagues(int cell);

  /** Whether two cells touch. */
  boolean adjacent(int cell, int other);
}
