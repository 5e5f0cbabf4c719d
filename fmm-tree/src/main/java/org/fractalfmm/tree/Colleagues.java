package org.fractalfmm.tree;

import java.util.Arrays;
import org.fractalfmm.api.Workers;

/** For each cell, the occupied cells of its level that touch it, itself included, in order. */
final class Colleagues {
  private static final int DIRECTION_BITS = 5;
  private static final int CELLS_A_TASK = 256;

  private final int[][] entries;

  /** Finds them from the root down: a cell's are among the children of its parent's colleagues. */
  Colleagues(Tree tree, Workers workers) {
    entries = new int[tree.size()][];
    entries[0] = new int[] {Offsets.SELF};
    for (int level = 1; level <= tree.depth(); level++) {
      workers.forRanges(
          tree.levelStart(level),
          tree.levelStart(level + 1),
          CELLS_A_TASK,
          (from, to) -> {
            int[] found = new int[27];
            for (int cell = from; cell < to; cell++) {
              entries[cell] = Arrays.copyOf(found, find(tree, cell, found));
            }
          });
    }
  }

  private int find(Tree tree, int cell, int[] found) {
    int count = 0;
    for (int entry : entries[tree.parent(cell)]) {
      for (int other = tree.firstChild(cell(entry)), end = tree.endChild(cell(entry));
          other < end;
          other++) {
        int direction =
            Offsets.direction(
                Offsets.between(direction(entry), tree.octant(cell), tree.octant(other)));
        if (direction >= 0) {
          found[count++] = other << DIRECTION_BITS | direction;
        }
      }
    }
    return count;
  }

  /** The entries of a cell, to be read with {@link #cell} and {@link #direction}. */
  int[] of(int cell) {
    return entries[cell];
  }

  static int cell(int entry) {
    return entry >> DIRECTION_BITS;
  }

  static int direction(int entry) {
    return entry & ((1 << DIRECTION_BITS) - 1);
  }
}
