package org.fractalfmm.api.strategy;

import org.fractalfmm.api.Workers;

/** A tree that a strategy may still prune. Cells are numbered level by level from the root, 0. */
public interface Draft {
  /** {@return the number of cells} */
  int size();

  /**
   * Gives a cell's depth in the tree.
   *
   * @param cell the cell's number
   * @return its level; the root has 0
   */
  int level(int cell);

  /**
   * Counts the sources in a cell. Those of a leaf whose points all coincide count as one.
   *
   * @param cell the cell's number
   * @return its sources, with those of its descendants
   */
  int sources(int cell);

  /**
   * Counts the targets in a cell. Those of a leaf whose points all coincide count as one.
   *
   * @param cell the cell's number
   * @return its targets, with those of its descendants
   */
  int targets(int cell);

  /**
   * Finds a cell's children, which are numbered consecutively.
   *
   * @param cell the number of a cell that has children
   * @return the number of the first
   */
  int firstChild(int cell);

  /**
   * Counts a cell's occupied children.
   *
   * @param cell the cell's number
   * @return how many it has; 0 for a leaf
   */
  int children(int cell);

  /**
   * Finds the occupied cells of the same level that touch a cell, itself included.
   *
   * @param cell the cell's number
   * @return their numbers, in ascending order
   */
  int[] colleagues(int cell);

  /**
   * Finds a cell's parent.
   *
   * @param cell the cell's number
   * @return the parent's number; -1 for the root
   */
  int parent(int cell);

  /** {@return the threads that the strategy may use} */
  Workers workers();
}
