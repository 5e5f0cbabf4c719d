package org.fractalfmm.tree;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The sources or the targets of every cell of a tree, each cell's as a range of slots.
 *
 * @param ordering which points are in which slot
 * @param starts each cell's first slot
 * @param counts each cell's number of slots
 */
public record CellPoints(Ordering ordering, int[] starts, int[] counts) {
  public int start(int cell) {
    return starts[cell];
  }

  public int count(int cell) {
    return counts[cell];
  }

  public int end(int cell) {
    return starts[cell] + counts[cell];
  }

  /** Merges the points of each given leaf, which all coincide, into one slot. */
  CellPoints merge(BitSet leaves) {
    if (leaves.stream().allMatch(leaf -> counts[leaf] < 2)) {
      return this;
    }
    int points = ordering.points();
    BitSet repeats = new BitSet(points);
    leaves.stream()
        .filter(leaf -> counts[leaf] > 1)
        .forEach(leaf -> repeats.set(start(leaf) + 1, end(leaf)));
    int[] slotAt = new int[points + 1];
    int[] firstPositions = new int[points - repeats.cardinality() + 1];
    int slot = 0;
    for (int position = 0; position <= points; position++) {
      if (!repeats.get(position)) {
        slotAt[position] = slot;
        firstPositions[slot++] = position;
      }
    }
    int[] inputs = new int[points];
    Arrays.setAll(inputs, ordering::input);
    CellPoints merged =
        new CellPoints(
            new Ordering(inputs, firstPositions), new int[starts.length], new int[starts.length]);
    Arrays.setAll(merged.starts, cell -> slotAt[start(cell)]);
    Arrays.setAll(merged.counts, cell -> slotAt[end(cell)] - slotAt[start(cell)]);
    return merged;
  }

  CellPoints select(int[] cells) {
    return new CellPoints(ordering, Tree.select(starts, cells), Tree.select(counts, cells));
  }
}
