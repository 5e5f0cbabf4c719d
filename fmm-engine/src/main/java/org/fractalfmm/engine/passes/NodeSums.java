package org.fractalfmm.engine.passes;

import java.util.Objects;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.engine.geometry.SortedPoints;
import org.fractalfmm.engine.passes.direct.DirectSum;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.Tree;

/**
 * M2P and P2L, for one thread: direct sums in which a small cell's nodes stand for its points.
 * Coordinates are taken from that cell's corner, since far from the origin its nodes might not be
 * distinct doubles.
 */
final class NodeSums {
  private final FarField far;
  private final Tree tree;
  private final Workspace work;
  private final DirectSum sum;
  private final double[][] block;
  private final double[][] charges;
  private final double[][] values;

  NodeSums(FarField far, Workspace work) {
    this.far = far;
    this.work = work;
    tree = far.geometry().tree();
    sum = new DirectSum(far.kernel(), work.sides());
    block = new double[3][sum.capacity()];
    charges = new double[work.charges().length][sum.capacity()];
    values = new double[work.results().length][sum.capacity()];
  }

  /** Adds the multipole expansions of each leaf's W-list to its targets. */
  static void m2p(FarField far, Workspace work, Workers workers) {
    int[] leaves = far.m2pLeaves();
    workers.run(
        leaves.length,
        () -> {
          NodeSums sums = new NodeSums(far, work);
          return i -> sums.m2p(leaves[i]);
        });
  }

  private void m2p(int leaf) {
    CellPoints targets = tree.targets();
    for (int cell : far.geometry().lists().w(leaf)) {
      if (!far.operators().byM2p(tree, leaf, cell)) {
        continue;
      }
      int size = basis(cell).size();
      for (int first = targets.start(leaf); first < targets.end(leaf); first += sum.capacity()) {
        sum.begin(block, 0, loadPoints(far.geometry().targets(), first, targets.end(leaf), cell));
        for (int node = 0; node < size; node += sum.capacity()) {
          int count = loadNodes(cell, node);
          for (int field = 0; field < charges.length; field++) {
            System.arraycopy(
                work.multipoles()[cell], field * size + node, charges[field], 0, count);
          }
          sum.add(block, charges, 0, count, 0);
        }
        sum.end(work.results(), first);
      }
    }
  }

  /** Adds the sources of a cell's X-list to its local expansion. */
  void p2l(int cell, double[] local, int at) {
    CellPoints sources = tree.sources();
    int size = basis(cell).size();
    for (int node = 0; node < size; node += sum.capacity()) {
      int nodes = loadNodes(cell, node);
      sum.begin(block, 0, nodes);
      for (int leaf : far.geometry().lists().x(cell)) {
        if (!far.operators().byP2l(tree, cell, leaf)) {
          continue;
        }
        for (int first = sources.start(leaf); first < sources.end(leaf); first += sum.capacity()) {
          int count = loadPoints(far.geometry().sources(), first, sources.end(leaf), cell);
          for (int field = 0; field < charges.length; field++) {
            System.arraycopy(work.charges()[field], first, charges[field], 0, count);
          }
          sum.add(block, charges, 0, count, 0);
        }
      }
      for (int field = 0; field < values.length; field++) {
        System.arraycopy(local, at + field * size + node, values[field], 0, nodes);
      }
      sum.end(values, 0);
      for (int field = 0; field < values.length; field++) {
        System.arraycopy(values[field], 0, local, at + field * size + node, nodes);
      }
    }
  }

  private int loadPoints(SortedPoints points, int first, int end, int cell) {
    int count = Math.min(sum.capacity(), end - first);
    for (int axis = 0; axis < tree.dimension(); axis++) {
      double corner = tree.corner(cell, axis);
      for (int i = 0; i < count; i++) {
        block[axis][i] = points.axes()[axis][first + i] - corner;
      }
    }
    return count;
  }

  private int loadNodes(int cell, int first) {
    double[][] nodes = basis(cell).nodes();
    double half = tree.width(tree.level(cell)) / 2;
    int count = Math.min(sum.capacity(), nodes[0].length - first);
    for (int axis = 0; axis < nodes.length; axis++) {
      for (int i = 0; i < count; i++) {
        block[axis][i] = (nodes[axis][first + i] + 1) * half;
      }
    }
    return count;
  }

  private Basis basis(int cell) {
    return Objects.requireNonNull(far.levels().get(tree.level(cell)).basis());
  }
}
