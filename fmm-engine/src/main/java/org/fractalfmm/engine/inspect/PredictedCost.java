package org.fractalfmm.engine.inspect;

import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.engine.inspect.Inspection.Cost;
import org.fractalfmm.engine.inspect.Inspection.ListSizes;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tiling;
import org.fractalfmm.tree.Tree;

/** The work that a tree's lists call for, priced by the cost model. */
final class PredictedCost {
  private final Tree tree;
  private final Costs costs;
  private final IntSummaryStatistics u = new IntSummaryStatistics();
  private final IntSummaryStatistics v = new IntSummaryStatistics();
  private final IntSummaryStatistics w = new IntSummaryStatistics();
  private final IntSummaryStatistics x = new IntSummaryStatistics();
  private final BitSet multipoles = new BitSet();
  private final BitSet locals = new BitSet();
  private long p2p;
  private long m2p;
  private long p2l;

  PredictedCost(Tree tree, Lists lists, Costs costs) {
    this.tree = tree;
    this.costs = costs;
    int[] vLists = new int[Lists.LONGEST_V];
    int[] offsets = new int[Lists.LONGEST_V];
    for (int cell = 0; cell < tree.size(); cell++) {
      int count = lists.v(cell, vLists, offsets);
      for (int i = 0; i < count; i++) {
        multipoles.set(Tiling.cell(vLists[i]));
      }
      locals.set(cell, count > 0);
      record(v, count);
      record(u, lists.u(cell).length);
      record(w, lists.w(cell).length);
      record(x, lists.x(cell).length);
      countPairs(cell, lists);
    }
  }

  List<ListSizes> lists() {
    return List.of(sizes("U", u), sizes("V", v), sizes("W", w), sizes("X", x));
  }

  /** The model prices a point and a cell for both passes together, so each pass takes half. */
  List<Cost> costs() {
    Below up = below(multipoles, tree.sources());
    Below down = below(locals, tree.targets());
    return List.of(
        cost("P2M", up.points(), "points", costs.point() / 2),
        cost("M2M", up.cells(), "cells", costs.cell() / 2),
        cost("M2L", v.getSum(), "pairs of cells", costs.translation()),
        cost("P2L", p2l, "point-node pairs", costs.pair()),
        cost("L2L", down.cells(), "cells", costs.cell() / 2),
        cost("M2P", m2p, "point-node pairs", costs.pair()),
        cost("L2P", down.points(), "points", costs.point() / 2),
        cost("P2P", p2p, "pairs of points", costs.pair()));
  }

  /** A cell of a W- or X-list takes part by its points where they are fewer than its nodes. */
  private void countPairs(int cell, Lists lists) {
    long targets = tree.targets().count(cell);
    for (int entry : lists.u(cell)) {
      int other = Tiling.cell(entry);
      p2p += targets * tree.sources().count(other);
    }
    for (int entry : lists.w(cell)) {
      int other = Tiling.cell(entry);
      if (tree.sources().count(other) > costs.nodes()) {
        m2p += targets * costs.nodes();
        multipoles.set(other);
      } else {
        p2p += targets * tree.sources().count(other);
      }
    }
    for (int entry : lists.x(cell)) {
      int other = Tiling.cell(entry);
      if (targets > costs.nodes()) {
        p2l += (long) costs.nodes() * tree.sources().count(other);
        locals.set(cell);
      } else {
        p2p += targets * tree.sources().count(other);
      }
    }
  }

  private record Below(long cells, long points) {}

  /** The cells that hold an expansion, chains skipped, and the points under the used ones. */
  private Below below(BitSet used, CellPoints members) {
    BitSet covered = new BitSet();
    long cells = 0;
    long points = 0;
    for (int cell = 0; cell < tree.size(); cell++) {
      if (members.count(cell) > 0
          && (used.get(cell) || (cell > 0 && covered.get(tree.parent(cell))))) {
        covered.set(cell);
        cells += used.get(cell) || tree.endChild(cell) - tree.firstChild(cell) != 1 ? 1 : 0;
        points += tree.isLeaf(cell) ? members.count(cell) : 0;
      }
    }
    return new Below(cells, points);
  }

  private static void record(IntSummaryStatistics lengths, int length) {
    if (length > 0) {
      lengths.accept(length);
    }
  }

  private static ListSizes sizes(String name, IntSummaryStatistics lengths) {
    return new ListSizes(
        name, (int) lengths.getCount(), lengths.getSum(), Math.max(0, lengths.getMax()));
  }

  /** A scheme without a far field prices it at infinity, and none of it must cost nothing. */
  private static Cost cost(String operator, long count, String unit, double nanoseconds) {
    return new Cost(operator, count, unit, count == 0 ? 0 : (double) count * nanoseconds / 1e9);
  }
}
