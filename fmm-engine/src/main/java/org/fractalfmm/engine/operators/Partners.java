package org.fractalfmm.engine.operators;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.tree.IntList;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tree;

/**
 * The cells whose sources reach one cell's targets other than by M2L.
 *
 * @param m2p those whose nodes stand for their sources
 * @param p2l those that are summed at this cell's nodes
 * @param p2p those that are summed directly
 */
public record Partners(int[] m2p, int[] p2l, int[] p2p) {
  private static final int CELLS_A_TASK = 256;

  /** By cell: its U-, W- and X-lists, and its V-list if its level has no M2L. */
  public static Partners[] of(Geometry geometry, List<LevelOperators> levels, Workers workers) {
    Partners[] all = new Partners[geometry.tree().size()];
    workers.forRanges(
        0,
        all.length,
        CELLS_A_TASK,
        (from, to) ->
            IntStream.range(from, to).forEach(cell -> all[cell] = of(geometry, levels, cell)));
    return all;
  }

  /**
   * The evaluations of the kernel that a level's V-lists take without M2L, counted as direct pairs.
   */
  static double pairsWithoutM2l(Geometry geometry, VListSummary vLists, int nodes) {
    Tree tree = geometry.tree();
    double pairs = vLists.totalPointPairs();
    for (int cell = tree.levelStart(vLists.level());
        cell < tree.levelStart(vLists.level() + 1);
        cell++) {
      int targets = tree.targets().count(cell);
      for (int other : outweighs(targets, 0, nodes) ? v(geometry, cell) : new int[0]) {
        int sources = tree.sources().count(other);
        // M2P is taken to save as much as P2L, as it does where targets are sources.
        pairs -= outweighs(targets, sources, nodes) ? 2.0 * (targets - 2 * nodes) * sources : 0;
      }
    }
    return Math.max(0, pairs);
  }

  private static Partners of(Geometry geometry, List<LevelOperators> levels, int cell) {
    Tree tree = geometry.tree();
    LevelOperators level = levels.get(tree.level(cell));
    int targets = tree.targets().count(cell);
    IntList m2p = new IntList();
    IntList p2l = new IntList();
    IntList p2p = new IntList();
    for (int leaf : geometry.lists().u(cell)) {
      p2p.add(leaf);
    }
    for (int small : geometry.lists().w(cell)) {
      (levels.get(tree.level(small)).usesNodes(tree.sources().count(small), tree.level(cell))
              ? m2p
              : p2p)
          .add(small);
    }
    for (int leaf : geometry.lists().x(cell)) {
      (level.usesNodes(targets, tree.level(leaf)) ? p2l : p2p).add(leaf);
    }
    int nodes =
        level.route() == LevelOperators.Route.FEW_PAIRS
            ? Objects.requireNonNull(level.basis()).size()
            : Integer.MAX_VALUE;
    for (int other : level.direct() ? v(geometry, cell) : new int[0]) {
      int sources = tree.sources().count(other);
      (outweighs(sources, targets, nodes) ? m2p : outweighs(targets, sources, nodes) ? p2l : p2p)
          .add(other);
    }
    return new Partners(m2p.toArray(), p2l.toArray(), p2p.toArray());
  }

  /**
   * Whether one cell of a pair is best replaced by its nodes. A direct pair may serve both ends,
   * hence the 2.
   */
  private static boolean outweighs(int points, int others, int nodes) {
    return points > others && points > 2L * nodes;
  }

  private static int[] v(Geometry geometry, int cell) {
    int[] cells = new int[Lists.LONGEST_V];
    return Arrays.copyOf(cells, geometry.lists().v(cell, cells, new int[Lists.LONGEST_V]));
  }
}
