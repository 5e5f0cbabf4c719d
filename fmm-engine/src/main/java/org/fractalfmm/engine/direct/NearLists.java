package org.fractalfmm.engine.direct;

import java.util.List;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.layout.Layout;
import org.fractalfmm.engine.layout.Level;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Side;
import org.fractalfmm.tree.Tree;

/**
 * The sources that each leaf sums directly: its U-list, the cells of W- and X-lists that have fewer
 * points than nodes, and the V-lists of levels that no order resolves.
 */
final class NearLists {
  private static final int CELLS_A_TASK = 256;

  private final Layout layout;
  private final List<Level> levels;
  private final int[][] own;

  /** The nearest ancestor with direct sources of its own, or -1. */
  private final int[] inherits;

  NearLists(Layout layout, List<Level> levels, Workers workers) {
    this.layout = layout;
    this.levels = levels;
    Tree tree = layout.tree();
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
    Tree tree = layout.tree();
    Side sources = tree.sources();
    for (int other : layout.lists().u(cell)) {
      ranges.add(sources.start(other), sources.end(other));
    }
    for (int other : layout.lists().w(cell)) {
      if (!levels.get(tree.level(other)).usesNodes(sources.count(other))) {
        ranges.add(sources.start(other), sources.end(other));
      }
    }
    Level level = levels.get(tree.level(cell));
    if (!level.usesNodes(tree.targets().count(cell))) {
      for (int other : layout.lists().x(cell)) {
        ranges.add(sources.start(other), sources.end(other));
      }
    }
    if (level.direct()) {
      int[] cells = new int[Lists.LONGEST_V];
      int count = layout.lists().v(cell, cells, new int[Lists.LONGEST_V]);
      for (int i = 0; i < count; i++) {
        ranges.add(sources.start(cells[i]), sources.end(cells[i]));
      }
    }
  }
}
