package org.fractalfmm.studies;

import org.fractalfmm.api.Workers;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tree;

/**
 * The operations of a tree whose targets are its sources, as the paper counts them: every W or X
 * entry is an M2P or a P2L, however few points it holds.
 *
 * @param points the number of P2M, and of L2P
 * @param fullestLeaf the most points in a leaf: the paper's s(l_max)
 * @param divided the cells with two or more children
 * @param basicM2m the number of M2M, and of L2L, if every cell has expansions
 * @param m2m the same in the modified FMM, where a cell with a single child has none
 * @param m2l the V-list entries
 * @param m2lCells the cells with a V-list
 * @param m2p the pairs of a target and a cell of its leaf's W-list
 * @param p2l the pairs of a cell and a source in its X-list
 * @param p2p the pairs of points in adjacent leaves
 */
record PaperCounts(
    int points,
    int depth,
    int fullestLeaf,
    int divided,
    int basicM2m,
    int m2m,
    long m2l,
    int m2lCells,
    long m2p,
    long p2l,
    long p2p) {

  static PaperCounts of(Tree tree, Workers workers) {
    Lists lists = new Lists(tree, workers);
    CellPoints members = tree.sources();
    int[] partners = new int[Lists.LONGEST_V];
    int[] offsets = new int[Lists.LONGEST_V];
    int fullestLeaf = 0;
    int divided = 0;
    int m2m = 0;
    long m2l = 0;
    int m2lCells = 0;
    long m2p = 0;
    long p2l = 0;
    long p2p = 0;
    for (int cell = 0; cell < tree.size(); cell++) {
      int children = tree.endChild(cell) - tree.firstChild(cell);
      int v = lists.v(cell, partners, offsets);
      fullestLeaf = Math.max(fullestLeaf, children == 0 ? members.count(cell) : 0);
      divided += children > 1 ? 1 : 0;
      m2m += cell > 0 && children != 1 ? 1 : 0;
      m2l += v;
      m2lCells += v > 0 ? 1 : 0;
      m2p += (long) members.count(cell) * lists.w(cell).length;
      p2l += pointsIn(lists.x(cell), members);
      p2p += members.count(cell) * pointsIn(lists.u(cell), members);
    }
    return new PaperCounts(
        members.count(0),
        tree.depth(),
        fullestLeaf,
        divided,
        tree.size() - 1,
        m2m,
        m2l,
        m2lCells,
        m2p,
        p2l,
        p2p);
  }

  private static long pointsIn(int[] cells, CellPoints members) {
    long sum = 0;
    for (int cell : cells) {
      sum += members.count(cell);
    }
    return sum;
  }
}
