package org.fractalfmm.engine.passes.direct;

import java.util.function.IntFunction;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.IntList;
import org.fractalfmm.tree.Tree;

/**
 * The sources that each leaf sums directly: its own and its ancestors' partners, within the cutoff.
 */
final class NearLists {
  private final Tree tree;
  private final IntFunction<int[]> partners;
  private final double cutoff;

  /** The nearest ancestor with direct partners of its own, or -1. */
  private final int[] inherits;

  NearLists(Tree tree, IntFunction<int[]> partners, double cutoff) {
    this.tree = tree;
    this.partners = partners;
    this.cutoff = cutoff;
    inherits = new int[tree.size()];
    inherits[0] = -1;
    for (int cell = 1; cell < tree.size(); cell++) {
      int parent = tree.parent(cell);
      inherits[cell] = partners.apply(parent).length > 0 ? parent : inherits[parent];
    }
  }

  /** A leaf's sources from a given slot on, as {@link Ranges} gives them. */
  int[] of(int leaf, int firstSlot, Ranges ranges) {
    CellPoints sources = tree.sources();
    IntList stack = new IntList();
    for (int cell = leaf; cell >= 0; cell = inherits[cell]) {
      for (int other : partners.apply(cell)) {
        stack.add(other);
      }
    }
    boolean all = cutoff == Double.POSITIVE_INFINITY;
    while (stack.size() > 0) {
      int cell = stack.removeLast();
      if (sources.end(cell) <= firstSlot || !(all || within(leaf, cell, 0))) {
        continue;
      }
      if (all || tree.isLeaf(cell) || within(leaf, cell, 1)) {
        ranges.add(Math.max(firstSlot, sources.start(cell)), sources.end(cell));
      } else {
        for (int child = tree.firstChild(cell); child < tree.endChild(cell); child++) {
          stack.add(child);
        }
      }
    }
    return ranges.drain();
  }

  /**
   * Whether the cutoff reaches from a leaf to a cell: to its near end with 0, its far end with 1.
   */
  private boolean within(int leaf, int cell, int end) {
    double width = tree.width(tree.level(cell));
    double square = 0;
    for (int axis = 0; axis < tree.dimension(); axis++) {
      double shift = tree.corner(cell, axis) - tree.corner(leaf, axis);
      double gap = Math.max(shift - tree.width(tree.level(leaf)), -shift - width) + end * width;
      square += gap > 0 ? gap / cutoff * (gap / cutoff) : 0;
    }
    return square <= 1;
  }
}
