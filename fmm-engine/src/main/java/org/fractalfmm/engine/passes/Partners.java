package org.fractalfmm.engine.passes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.operators.LevelOperators;
import org.fractalfmm.engine.operators.LevelOperators.Route;
import org.fractalfmm.tree.IntList;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tiling;
import org.fractalfmm.tree.Tree;

/**
 * The cells whose sources reach one cell's targets other than by M2L, as entries of a {@link
 * Tiling}.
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
      LevelOperators below = levels.get(tree.level(Tiling.cell(small)));
      (usesNodes(below, tree.sources().count(Tiling.cell(small)), tree.level(cell)) ? m2p : p2p)
          .add(small);
    }
    for (int leaf : geometry.lists().x(cell)) {
      (usesNodes(level, targets, tree.level(Tiling.cell(leaf))) ? p2l : p2p).add(leaf);
    }
    boolean direct = level.route() == Route.FEW_PAIRS || level.route() == Route.UNRESOLVED;
    for (int other : direct ? v(geometry, cell) : new int[0]) {
      // The fuller cell is replaced by its nodes. Both ends of a pair settle a tie alike.
      int sources = tree.sources().count(Tiling.cell(other));
      IntList byNodes =
          (sources != targets ? sources > targets : comesAfter(other, cell)) ? m2p : p2l;
      (usesNodes(level, Math.max(sources, targets), tree.level(cell)) ? byNodes : p2p).add(other);
    }
    return new Partners(m2p.toArray(), p2l.toArray(), p2p.toArray());
  }

  /** Whether nodes stand for so many points of a level's cell, towards a cell of another level. */
  private static boolean usesNodes(LevelOperators level, int points, int otherLevel) {
    return level.basis() != null
        && points > level.basis().size()
        && otherLevel >= level.smoothFrom();
  }

  /** True for one end of each pair, also between a cell and its own image. */
  private static boolean comesAfter(int entry, int cell) {
    return Tiling.cell(entry) != cell
        ? Tiling.cell(entry) > cell
        : Tiling.leads(Tiling.image(entry));
  }

  private static int[] v(Geometry geometry, int cell) {
    int[] cells = new int[Lists.LONGEST_V];
    return Arrays.copyOf(cells, geometry.lists().v(cell, cells, new int[Lists.LONGEST_V]));
  }
}
