package org.fractalfmm.engine.passes;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.engine.geometry.SortedPoints;
import org.fractalfmm.engine.passes.direct.DirectSum;
import org.fractalfmm.engine.passes.direct.OrderedSum;
import org.fractalfmm.engine.passes.direct.Ranges;
import org.fractalfmm.engine.passes.direct.ScatterBuffer;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.Tiling;
import org.fractalfmm.tree.Tree;

/**
 * M2P and P2L, for one thread: direct sums in which a small cell's nodes stand for its points.
 * Coordinates are taken from that cell's corner, since far from the origin its nodes might not be
 * distinct doubles. In a mutual sum each M2P is the mirror image of a P2L, and is done with it.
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
    sum = DirectSum.plain(far.kernel(), work.sides());
    block = new double[3][sum.capacity()];
    charges = new double[work.charges().length][sum.capacity()];
    values = new double[work.results().length][sum.capacity()];
  }

  /** Adds to each cell's targets the multipole expansions of its partners by M2P. */
  static void m2p(FarField far, Workspace work, Workers workers) {
    for (int[] cells : far.mutual() ? List.<int[]>of() : far.m2pStages()) {
      workers.run(
          cells.length,
          () -> {
            NodeSums sums = new NodeSums(far, work);
            return i -> sums.m2p(cells[i]);
          });
    }
  }

  private void m2p(int target) {
    CellPoints targets = tree.targets();
    for (int entry : far.partners(target).m2p()) {
      int cell = Tiling.cell(entry);
      double[] back = far.geometry().tiling().shift(Tiling.opposite(Tiling.image(entry)));
      int size = basis(cell).size();
      for (int first = targets.start(target);
          first < targets.end(target);
          first += sum.capacity()) {
        sum.begin(
            block, 0, loadPoints(far.geometry().targets(), first, targets.end(target), back, cell));
        for (int node = 0; node < size; node += sum.capacity()) {
          int count = loadNodes(cell, node);
          loadCharges(work.multipoles()[cell], size, node, count);
          sum.add(block, charges, 0, count, 0);
        }
        sum.end(work.results(), first);
      }
    }
  }

  /** Starts each cell's local expansion with the sources of its partners by P2L. */
  static void p2l(FarField far, Workspace work, Workers workers) {
    int[] cells = far.p2lTargets();
    OrderedSum total = new OrderedSum(work.results());
    workers.run(
        cells.length,
        () -> {
          NodeSums sums = new NodeSums(far, work);
          return i -> {
            ScatterBuffer scatter = sums.mirrorImages(cells[i]);
            double[][] buffer = total.buffer(scatter);
            work.locals()[cells[i]] = sums.p2l(cells[i], scatter, buffer);
            total.add(i, scatter, buffer);
          };
        });
  }

  /** The points that get a cell's M2P along with its P2L. */
  private ScatterBuffer mirrorImages(int cell) {
    Ranges ranges = new Ranges();
    for (int other : far.mutual() ? far.partners(cell).p2l() : new int[0]) {
      ranges.add(tree.sources().start(Tiling.cell(other)), tree.sources().end(Tiling.cell(other)));
    }
    return new ScatterBuffer(ranges);
  }

  private double[] p2l(int cell, ScatterBuffer scatter, double[][] buffer) {
    CellPoints sources = tree.sources();
    int size = basis(cell).size();
    double[] local = new double[values.length * size];
    for (int node = 0; node < size; node += sum.capacity()) {
      int nodes = loadNodes(cell, node);
      if (far.mutual()) {
        loadCharges(work.multipoles()[cell], size, node, nodes);
        sum.beginExchange(block, charges, 0, nodes, buffer);
      } else {
        sum.begin(block, 0, nodes);
      }
      for (int entry : far.partners(cell).p2l()) {
        int other = Tiling.cell(entry);
        for (int first = sources.start(other);
            first < sources.end(other);
            first += sum.capacity()) {
          int count =
              loadPoints(
                  far.geometry().sources(),
                  first,
                  sources.end(other),
                  far.geometry().shift(entry),
                  cell);
          for (int field = 0; field < charges.length; field++) {
            System.arraycopy(work.charges()[field], first, charges[field], 0, count);
          }
          sum.add(block, charges, 0, count, far.mutual() ? scatter.place(first) : 0);
        }
      }
      for (int field = 0; field < values.length; field++) {
        Arrays.fill(values[field], 0, nodes, 0);
      }
      sum.end(values, 0);
      for (int field = 0; field < values.length; field++) {
        System.arraycopy(values[field], 0, local, field * size + node, nodes);
      }
    }
    return local;
  }

  private void loadCharges(double[] multipole, int size, int first, int count) {
    for (int field = 0; field < charges.length; field++) {
      System.arraycopy(multipole, field * size + first, charges[field], 0, count);
    }
  }

  private int loadPoints(SortedPoints points, int first, int end, double[] shift, int cell) {
    int count = Math.min(sum.capacity(), end - first);
    for (int axis = 0; axis < tree.dimension(); axis++) {
      double corner = tree.corner(cell, axis);
      double error = tree.cornerError(cell, axis);
      for (int i = 0; i < count; i++) {
        block[axis][i] = points.axes()[axis][first + i] + shift[axis] - corner - error;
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
