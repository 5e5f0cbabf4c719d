package org.fractalfmm.engine.passes.direct;

import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.operators.TreeOperators;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.IntList;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tree;

/**
 * The sources that each leaf sums directly: its U-list, the entries of W- and X-lists that go
 * through no expansion, and the V-lists of levels without M2L. Leaves beyond the cutoff are left
 * out.
 */
final class NearLists {
  private static final int CELLS_A_TASK = 256;

  private final Geometry geometry;
  private final Tree tree;
  private final TreeOperators operators;

  /** For each cell, the cells whose sources its targets sum directly. */
  private final int[][] own;

  /** The nearest ancestor with such cells of its own, or -1. */
  private final int[] inherits;

  NearLists(Geometry geometry, TreeOperators operators, Workers workers) {
    this.geometry = geometry;
    this.operators = operators;
    tree = geometry.tree();
    own = new int[tree.size()][];
    workers.forRanges(
        0,
        tree.size(),
        CELLS_A_TASK,
        (from, to) -> {
          IntList cells = new IntList();
          for (int cell = from; cell < to; cell++) {
            cells.clear();
            collect(cell, cells);
            own[cell] = cells.toArray();
          }
        });
    inherits = new int[tree.size()];
    inherits[0] = -1;
    for (int cell = 1; cell < tree.size(); cell++) {
      int parent = tree.parent(cell);
      inherits[cell] = own[parent].length > 0 ? parent : inherits[parent];
    }
  }

  /** A leaf's sources from a given slot on, as {@link Ranges} gives them. */
  int[] of(int leaf, int firstSlot, Ranges ranges) {
    CellPoints sources = tree.sources();
    IntList stack = new IntList();
    for (int cell = leaf; cell >= 0; cell = inherits[cell]) {
      for (int other : own[cell]) {
        stack.add(other);
      }
    }
    boolean all = operators.cutoff() == Double.POSITIVE_INFINITY;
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
      square += gap > 0 ? gap / operators.cutoff() * (gap / operators.cutoff()) : 0;
    }
    return square <= 1;
  }

  private void collect(int cell, IntList cells) {
    for (int other : geometry.lists().u(cell)) {
      cells.add(other);
    }
    for (int other : geometry.lists().w(cell)) {
      if (!operators.byM2p(tree, cell, other)) {
        cells.add(other);
      }
    }
    for (int other : geometry.lists().x(cell)) {
      if (!operators.byP2l(tree, cell, other)) {
        cells.add(other);
      }
    }
    if (operators.levels().get(tree.level(cell)).direct()) {
      int[] partners = new int[Lists.LONGEST_V];
      for (int i = 0, count = geometry.lists().v(cell, partners, new int[Lists.LONGEST_V]);
          i < count;
          i++) {
        cells.add(partners[i]);
      }
    }
  }
}
