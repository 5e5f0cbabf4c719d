package org.fractalfmm.tree.strategy;

import java.util.Arrays;
import java.util.BitSet;
import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.api.strategy.Draft;
import org.fractalfmm.tree.Balance;

/**
 * Chooses the leaves of a draft tree from the bottom up. The gain from dividing belongs to a pair
 * of colleagues, not to a cell: their direct sum shrinks only if both are divided. So each level
 * starts from the neighbourhoods that gain more than they cost, which keeps a set near the balance
 * from becoming a patchwork. Then single cells change sides for as long as that lowers the total.
 */
final class Pruning {

  /** A change alters the gains of colleagues. Few rounds settle that. */
  private static final int ROUNDS = 6;

  private static final int CELLS_A_TASK = 256;

  private final Draft tree;
  private final Costs costs;
  private final int[][] colleagues;

  /** For each cell and colleague, the time saved at the cell's targets if both are divided. */
  private final double[][] gains;

  /** For each divided cell, the time for the expansions of all its descendants. */
  private final double[] overheads;

  private final boolean[] divided;

  Pruning(Draft tree, Costs costs) {
    this.tree = tree;
    this.costs = costs;
    colleagues = new int[tree.size()][];
    gains = new double[tree.size()][];
    overheads = new double[tree.size()];
    divided = new boolean[tree.size()];
  }

  BitSet leaves() {
    tree.colleagues(0);
    for (int end = tree.size(), start = end; end > 0; end = start) {
      while (start > 0 && tree.level(start - 1) == tree.level(end - 1)) {
        start--;
      }
      decideLevel(start, end);
    }
    BitSet leaves = new BitSet();
    for (int cell = 0; cell < tree.size(); cell++) {
      leaves.set(cell, !divided[cell] && tree.children(cell) > 0);
    }
    return leaves;
  }

  private void decideLevel(int start, int end) {
    tree.workers()
        .forRanges(
            start,
            end,
            CELLS_A_TASK,
            (from, to) -> {
              for (int cell = from; cell < to; cell++) {
                colleagues[cell] = tree.colleagues(cell);
                divided[cell] = tree.children(cell) > 0;
                if (divided[cell]) {
                  weigh(cell);
                }
              }
            });
    double[] surplus = new double[end - start];
    tree.workers()
        .forRanges(
            start,
            end,
            CELLS_A_TASK,
            (from, to) -> {
              for (int cell = from; cell < to; cell++) {
                surplus[cell - start] = divided[cell] ? gain(cell, false) - overheads[cell] : 0;
              }
            });
    for (int cell = start; cell < end; cell++) {
      double around = 0;
      for (int i = 0; divided[cell] && i < colleagues[cell].length; i++) {
        around += surplus[colleagues[cell][i] - start];
      }
      divided[cell] = around > 0;
    }
    boolean changed = true;
    for (int round = 0; round < ROUNDS && changed; round++) {
      changed = false;
      for (int cell = start; cell < end; cell++) {
        boolean pays = tree.children(cell) > 0 && gain(cell, true) > overheads[cell];
        changed |= pays != divided[cell];
        divided[cell] = pays;
      }
    }
  }

  /** What dividing a cell saves with its divided colleagues: at its own targets, or at all. */
  private double gain(int cell, boolean both) {
    double sum = 0;
    for (int i = 0; i < colleagues[cell].length; i++) {
      int other = colleagues[cell][i];
      if (other == cell) {
        sum += gains[cell][i];
      } else if (divided[other]) {
        sum +=
            gains[cell][i]
                + (both ? gains[other][Arrays.binarySearch(colleagues[other], cell)] : 0);
      }
    }
    return sum;
  }

  /** Finds a cell's gains and overhead, given the decisions on the level below. */
  private void weigh(int cell) {
    int[] others = colleagues[cell];
    double[] gain = new double[others.length];
    int targetChildren = 0;
    for (int child = tree.firstChild(cell), end = child + tree.children(cell);
        child < end;
        child++) {
      overheads[cell] += costs.cell() + (divided[child] ? overheads[child] : 0);
      if (tree.targets(child) == 0) {
        continue;
      }
      targetChildren++;
      for (int j = 0, i = 0; j < colleagues[child].length; j++) {
        int other = colleagues[child][j];
        while (others[i] != tree.parent(other)) {
          i++;
        }
        if (tree.sources(other) > 0) {
          // An adjacent pair of children needs its own sum in place of a translation.
          gain[i] +=
              costs.translation()
                  - direct(child, other)
                  + (divided[child] && divided[other] ? gains[child][j] : 0);
        }
      }
    }
    for (int i = 0; i < others.length; i++) {
      gain[i] +=
          direct(cell, others[i])
              - costs.translation() * targetChildren * sourceChildren(others[i]);
    }
    gains[cell] = gain;
    if (cell == 0) {
      overheads[0] +=
          costs.setup() + costs.point() * (tree.sources(0) + (double) tree.targets(0)) / 2;
    }
  }

  private int sourceChildren(int cell) {
    int count = 0;
    for (int child = tree.firstChild(cell), end = child + tree.children(cell);
        child < end;
        child++) {
      count += tree.sources(child) > 0 ? 1 : 0;
    }
    return count;
  }

  private double direct(int target, int source) {
    return costs.pair() * Balance.weightedPairs(tree.targets(target), tree.sources(source));
  }
}
