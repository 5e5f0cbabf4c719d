package org.fractalfmm.api.strategy;

import java.util.BitSet;

/**
 * Decides the shape of the tree. It changes the time that a sum takes, never its tolerance. The
 * engine calls {@link #tunedFor}, then on its result {@link #divides} from the root down, and last
 * {@link #prune}.
 *
 * <pre>{@code
 * Strategy threshold = cell -> cell.points() > 100 && cell.level() < 12;
 * }</pre>
 */
@FunctionalInterface
public interface Strategy {
  /**
   * Decides whether to divide a cell. Whatever the answer, coincident points end subdivision.
   *
   * @param cell the cell, valid only during this call
   * @return true to divide it, false to make it a leaf
   */
  boolean divides(Cell cell);

  /**
   * Gives the strategy to use for one problem, which may derive its settings from that problem.
   *
   * @param survey what is known before the tree is built
   * @return the strategy that builds the tree; by default this one
   */
  default Strategy tunedFor(Survey survey) {
    return this;
  }

  /**
   * Chooses cells to undivide, with a view of the whole tree that {@link #divides} gave.
   *
   * @param tree that tree
   * @return the numbers of the cells that are to be leaves after all; by default none
   */
  default BitSet prune(Draft tree) {
    return new BitSet();
  }

  /**
   * Tells whether the engine may depart from this tree where the {@link Costs} predict a gain. It
   * then sums a level with few pairs directly rather than build its operators, and may have a
   * second tree built in a root of another width, and keep the quicker one.
   *
   * @return true to allow it; by default false: the root's width is a power of two, and every level
   *     that can have M2L gets it
   */
  default boolean followsCosts() {
    return false;
  }
}
