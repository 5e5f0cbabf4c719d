package org.fractalfmm.engine.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.tree.Tree;

/** The entries of W- and X-lists whose small cell might be stood for by its nodes. */
record NodeCandidates(Geometry geometry, Workers workers) {
  private static final int CELLS_A_TASK = 512;

  /** An entry of a list, with the number of points in its small cell. */
  record Entry(int target, int source, CellPairSample.Kind kind, int points) {}

  /** The entries whose small cell is of a level, and has more than so many points. */
  List<Entry> at(int level, int fewest) {
    // The leaves that own W-lists are larger than their entries, and so come before this level.
    int end = geometry.tree().levelStart(level + 1);
    Entry[][] parts = new Entry[(end + CELLS_A_TASK - 1) / CELLS_A_TASK][];
    workers.forRanges(
        0,
        end,
        CELLS_A_TASK,
        (from, to) -> parts[from / CELLS_A_TASK] = among(from, to, level, fewest));
    return Arrays.stream(parts).flatMap(Arrays::stream).toList();
  }

  private Entry[] among(int from, int to, int level, int fewest) {
    Tree tree = geometry.tree();
    List<Entry> entries = new ArrayList<>();
    for (int cell = from; cell < to; cell++) {
      for (int other : geometry.lists().w(cell)) {
        if (tree.level(other) == level && tree.sources().count(other) > fewest) {
          entries.add(new Entry(cell, other, CellPairSample.Kind.W, tree.sources().count(other)));
        }
      }
      if (tree.level(cell) == level && tree.targets().count(cell) > fewest) {
        for (int other : geometry.lists().x(cell)) {
          entries.add(new Entry(cell, other, CellPairSample.Kind.X, tree.targets().count(cell)));
        }
      }
    }
    return entries.toArray(Entry[]::new);
  }
}
