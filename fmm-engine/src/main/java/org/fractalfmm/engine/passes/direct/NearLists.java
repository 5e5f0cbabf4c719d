package org.fractalfmm.engine.passes.direct;

import java.util.List;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.operators.LevelOperators;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tree;

/**
 * The sources that each leaf sums directly: its U-list, the cells of W- and X-lists that have fewer
 * points than nodes, and the V-lists of levels that no order resolves.
 */
final class NearLists {
  private static final int CELLS_A_TASK = 256;

  private final Geometry geometry;
  private final List<LevelOperators> levels;
  private final int[][] own;

  /** The nearest ancestor with direct sources of its own, or -1. */
  private final int[] inherits;

  NearLists(Geometry geometry, List<LevelOperators> levels, Workers workers) {
    this.geometry = geometry;
    this.levels = levels;
    Tree tree = geometry.tree();
    own = new int[tree.size()][];
    workers.forRanges(
        0,
        tree.size(),
        CELLS_A_TASK,
        (from, to) -> {
          Ranges ranges = new Ranges();
          for (int cell = from; cell < to; cell++) {
            collect(cell, ranges);
            own[cell] = ranges.drain();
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
    for (int cell = leaf; cell >= 0; cell = inherits[cell]) {
      for (int i = 0; i < own[cell].length; i += 2) {
        ranges.add(Math.max(firstSlot, own[cell][i]), own[cell][i + 1]);
      }
    }
    return ranges.drain();
  }

  private void collect(int cell, Ranges ranges) {
    Tree tree = geometry.tree();
    CellPoints sources = tree.sources();
    for (int other : geometry.lists().u(cell)) {
      ranges.add(sources.start(other), sources.end(other));
    }
    for (int other : geometry.lists().w(cell)) {
      if (!levels.get(tree.level(other)).usesNodes(sources.count(other))) {
        ranges.add(sources.start(other), sources.end(other));
      }
    }
    LevelOperators level = levels.get(tree.level(cell));
    if (!level.usesNodes(tree.targets().count(cell))) {
      for (int other : geometry.lists().x(cell)) {
        ranges.add(sources.start(other), sources.end(other));
      }
    }
    if (level.direct()) {
      int[] cells = new int[Lists.LONGEST_V];
      int count = geometry.lists().v(cell, cells, new int[Lists.LONGEST_V]);
      for (int i = 0; i < count; i++) {
        ranges.add(sources.start(cells[i]), sources.end(cells[i]));
      }
    }
  }
}
