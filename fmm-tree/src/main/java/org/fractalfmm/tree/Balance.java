package org.fractalfmm.tree;

import java.util.Collections;
import java.util.Comparator;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.api.strategy.Strategy;

/**
 * The predicted time of an apply on a tree, in the two parts that the width of its leaves trades
 * against each other.
 *
 * @param near that of the direct sums, which grows with the points in a leaf
 * @param far that of the translations and expansions, which grows with the number of cells
 * @param children the mean number of them in a divided cell: 2 to the set's dimension
 */
public record Balance(double near, double far, double children) {
  /** A point's share of building and pruning a tree, in the nanoseconds of {@link Costs}. */
  private static final double BUILDING_A_POINT = 120;

  /** Gathering a leaf's sources costs as much as this many more targets would. */
  private static final int GATHER = 12;

  /**
   * The tree that a strategy asks for, in the root that makes it quickest. A level more divides the
   * points of a leaf by eight, so an evenly filled set may be far from balance at any depth.
   * Another root is tried if a single apply would repay building its tree.
   */
  public static Tree tree(
      Points sources, Points targets, Strategy strategy, Costs costs, Workers workers) {
    Tree first = Tree.build(sources, targets, strategy, workers);
    if (first.depth() < 2) {
      return first;
    }
    Balance balance = of(first, costs, workers);
    double stretch =
        Collections.min(Cube.STRETCHES, Comparator.comparingDouble(balance::stretched));
    double building = BUILDING_A_POINT * Math.max(sources.size(), targets.size());
    if (balance.time() - balance.stretched(stretch) <= building) {
      return first;
    }
    Tree second = Tree.build(sources, targets, strategy, stretch, workers);
    return of(second, costs, workers).time() < balance.time() ? second : first;
  }

  static Balance of(Tree tree, Costs costs, Workers workers) {
    Colleagues colleagues = tree.colleagues(workers);
    int[] withTargets = childrenWith(tree, tree.targets());
    int[] withSources = childrenWith(tree, tree.sources());
    double pairs = 0;
    long translations = 0;
    int divided = 0;
    for (int cell = 0; cell < tree.size(); cell++) {
      int targets = tree.targets().count(cell);
      divided += tree.isLeaf(cell) ? 0 : 1;
      for (int entry : targets == 0 ? new int[0] : colleagues.of(cell)) {
        int other = Colleagues.cell(entry);
        int sources = tree.sources().count(other);
        int between = withTargets[cell] * withSources[other];
        // Children of colleagues are colleagues or have a translation.
        translations += between - (cell > 0 && sources > 0 ? 1 : 0);
        pairs += between > 0 ? 0 : weightedPairs(targets, sources);
      }
    }
    return new Balance(
        pairs * costs.pair(),
        (double) translations * costs.translation() + tree.size() * costs.cell(),
        (tree.size() - 1.0) / divided);
  }

  /** For each cell, its children that hold some of the sources, or of the targets. */
  private static int[] childrenWith(Tree tree, CellPoints members) {
    int[] children = new int[tree.size()];
    for (int cell = 1; cell < children.length; cell++) {
      children[tree.parent(cell)] += Integer.signum(members.count(cell));
    }
    return children;
  }

  /** The time of the direct sum between two cells, in that of one pair. */
  public static double weightedPairs(int targets, int sources) {
    return targets == 0 ? 0 : ((double) targets + GATHER) * sources;
  }

  private double time() {
    return near + far;
  }

  /** The time if the leaves were so much wider, and then left whole or divided once more. */
  private double stretched(double stretch) {
    double growth = Math.pow(children, Math.log(stretch) / Math.log(2));
    return Math.min(withLeaves(growth), withLeaves(growth / children));
  }

  private double withLeaves(double growth) {
    return near * growth + far / growth;
  }
}
