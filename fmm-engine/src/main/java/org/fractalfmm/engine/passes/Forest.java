package org.fractalfmm.engine.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.IntList;
import org.fractalfmm.tree.Tree;

/**
 * The cells that hold multipole expansions, or those that hold local ones. This is the paper's
 * modified FMM: a cell with a single child holds none unless it has a partner of its own, and M2M
 * and L2L jump from each cell to its nearest ancestor in the forest.
 *
 * <p>The forest is cut into small connected bundles. A thread does a bundle in a buffer that stays
 * in cache, so full expansions are stored only where another bundle needs them.
 */
final class Forest {
  /** A subtree of this weight becomes a bundle. A cell weighs 1, and so do POINTS_A_UNIT points. */
  private static final int BUNDLE_WEIGHT = 40;

  private static final int POINTS_A_UNIT = 512;

  private final int[] parents;
  private final int[] firstChildren;
  private final int[] nextSiblings;
  private final int[] bundleOf;
  private final List<List<int[]>> stages = new ArrayList<>();
  private int links;
  private long points;

  /**
   * Finds the forest of the sources or of the targets.
   *
   * @param partnered the cells whose expansions M2L, M2P or P2L use
   */
  Forest(Tree tree, CellPoints members, BitSet partnered) {
    int size = tree.size();
    parents = new int[size];
    BitSet inForest = new BitSet(size);
    for (int cell = 0; cell < size; cell++) {
      int above = tree.parent(cell);
      parents[cell] = above < 0 ? -1 : inForest.get(above) ? above : parents[above];
      boolean relays =
          parents[cell] >= 0 && members.count(cell) > 0 && !singleton(tree, members, cell);
      inForest.set(cell, partnered.get(cell) || relays);
    }
    firstChildren = new int[size];
    nextSiblings = new int[size];
    Arrays.fill(firstChildren, -1);
    int[] weights = new int[size];
    int[] heights = new int[size];
    BitSet roots = new BitSet(size);
    for (int cell = inForest.previousSetBit(size);
        cell >= 0;
        cell = inForest.previousSetBit(cell - 1)) {
      int own = tree.isLeaf(cell) ? members.count(cell) : 0;
      int parent = parents[cell];
      points += own;
      weights[cell] += 1 + own / POINTS_A_UNIT;
      roots.set(cell, parent < 0 || weights[cell] >= BUNDLE_WEIGHT);
      if (parent >= 0) {
        links++;
        nextSiblings[cell] = firstChildren[parent];
        firstChildren[parent] = cell;
        weights[parent] += roots.get(cell) ? 0 : weights[cell];
        heights[parent] = Math.max(heights[parent], heights[cell] + (roots.get(cell) ? 1 : 0));
      }
    }
    bundleOf = new int[size];
    bundle(inForest, roots, heights);
  }

  private static boolean singleton(Tree tree, CellPoints members, int cell) {
    for (int child = tree.firstChild(cell); child < tree.endChild(cell); child++) {
      if (members.count(child) == members.count(cell)) {
        return true;
      }
    }
    return false;
  }

  private void bundle(BitSet inForest, BitSet roots, int[] heights) {
    List<IntList> bundles = new ArrayList<>();
    for (int cell = inForest.nextSetBit(0); cell >= 0; cell = inForest.nextSetBit(cell + 1)) {
      bundleOf[cell] = roots.get(cell) ? bundles.size() : bundleOf[parents[cell]];
      if (roots.get(cell)) {
        bundles.add(new IntList());
      }
      bundles.get(bundleOf[cell]).add(cell);
    }
    for (IntList bundle : bundles) {
      int height = heights[bundle.get(0)];
      while (stages.size() <= height) {
        stages.add(new ArrayList<>());
      }
      stages.get(height).add(bundle.toArray());
    }
  }

  /**
   * The bundles, each as its cells in order, so with its root first. Those of one stage are
   * independent, and have descendants only in earlier stages.
   */
  List<List<int[]>> stages() {
    return stages;
  }

  /** The nearest ancestor in the forest, or -1. */
  int parent(int cell) {
    return parents[cell];
  }

  /** The first cell whose {@link #parent} this is, or -1. */
  int firstChild(int cell) {
    return firstChildren[cell];
  }

  /** The next cell with the same parent, or -1. */
  int nextSibling(int cell) {
    return nextSiblings[cell];
  }

  int[] childrenInBundle(int cell) {
    IntList children = new IntList();
    for (int child = firstChildren[cell]; child >= 0; child = nextSiblings[child]) {
      if (sameBundle(cell, child)) {
        children.add(child);
      }
    }
    return children.toArray();
  }

  boolean sameBundle(int cell, int other) {
    return bundleOf[cell] == bundleOf[other];
  }

  /** The number of M2M, or of L2L. */
  int links() {
    return links;
  }

  /** The number of P2M, or of L2P. */
  long points() {
    return points;
  }
}
