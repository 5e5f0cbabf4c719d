package org.fractalfmm.engine.accuracy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.fractalfmm.engine.layout.Layout;
import org.fractalfmm.tree.Tree;

/** The entries of W- and X-lists whose small cell might be stood for by its nodes, by level. */
final class NodeCandidates {
  /** An entry of a list, with the number of points in its small cell. */
  record Entry(int target, int source, Sample.Kind kind, int points) {}

  private final Map<Integer, List<Entry>> byLevel = new HashMap<>();

  /** Leaves out the cells with at most the given number of points. */
  NodeCandidates(Layout layout, IntUnaryOperator fewestAtLevel) {
    Tree tree = layout.tree();
    for (int cell = 0; cell < tree.size(); cell++) {
      for (int other : layout.lists().w(cell)) {
        int points = tree.sources().count(other);
        if (points > fewestAtLevel.applyAsInt(tree.level(other))) {
          add(tree.level(other), new Entry(cell, other, Sample.Kind.W, points));
        }
      }
      int points = tree.targets().count(cell);
      if (points > fewestAtLevel.applyAsInt(tree.level(cell))) {
        for (int other : layout.lists().x(cell)) {
          add(tree.level(cell), new Entry(cell, other, Sample.Kind.X, points));
        }
      }
    }
  }

  List<Entry> at(int level) {
    return byLevel.getOrDefault(level, List.of());
  }

  private void add(int level, Entry entry) {
    byLevel.computeIfAbsent(level, unused -> new ArrayList<>()).add(entry);
  }
}
