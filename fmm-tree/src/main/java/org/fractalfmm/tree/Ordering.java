package org.fractalfmm.tree;

import org.jspecify.annotations.Nullable;

/**
 * Points in tree order, so that each cell is a range of slots. Points that were found to coincide
 * share a slot: they act as one source, and receive one result.
 */
public final class Ordering {
  private final int[] inputs;

  /** Where each slot starts in inputs; null if no slot is shared. */
  private final int @Nullable [] starts;

  Ordering(int[] inputs, int @Nullable [] starts) {
    this.inputs = inputs;
    this.starts = starts;
  }

  public int slots() {
    return starts == null ? inputs.length : starts.length - 1;
  }

  public int points() {
    return inputs.length;
  }

  /** The points in a range of slots. */
  public int points(int from, int to) {
    return firstPosition(to) - firstPosition(from);
  }

  /** The first position of a slot. Its positions end where those of the next slot begin. */
  public int firstPosition(int slot) {
    return starts == null ? slot : starts[slot];
  }

  /** The index in the input of the point at a position. */
  public int input(int position) {
    return inputs[position];
  }
}
