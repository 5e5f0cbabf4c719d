package org.fractalfmm.engine.periodic;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.limits.Heap;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.BandOrders;
import org.fractalfmm.engine.operators.LevelOperators;
import org.fractalfmm.engine.passes.Multipoles;
import org.fractalfmm.engine.settings.SumRequest;
import org.fractalfmm.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The sources that stand for the near images which the tree's lists do not hold. Only a rind of
 * each image, next to the targets, is copied. Each cell that is at least its own width away is
 * replaced by its nodes, whose charges one upward pass gives for all images.
 */
public final class StandIns {
  /** Cells on a grid are exactly their width away, but for rounding. */
  private static final double SEPARATED = 1 - 1e-9;

  private final Geometry geometry;
  private final Tree tree;
  private final RealKernel kernel;
  private final FractionalBox targets;
  private final double cutoff;
  private final @Nullable ProxyOrders orders;
  private final List<LevelOperators> levels = new ArrayList<>();
  private final List<Copy> copies = new ArrayList<>();
  private final Multipoles multipoles;
  private final Workers workers;
  private long size;

  /**
   * One cell in one image.
   *
   * @param basis that of its nodes; null if its sources are copied
   * @param at where they start among all
   */
  private record Copy(int cell, double[] shift, @Nullable Basis basis, int at, int count) {}

  /**
   * Finds what stands for each image.
   *
   * @param own that of the sum within the cell
   * @param shifts the images
   * @param answers null if every source is to be copied
   * @param nodes about how many a cell has
   */
  public StandIns(
      SumRequest sum,
      Geometry own,
      RealKernel kernel,
      ReducedCell cell,
      List<double[]> shifts,
      double cutoff,
      @Nullable BandOrders answers,
      int nodes) {
    this.cutoff = cutoff;
    this.kernel = kernel;
    workers = sum.settings().workers();
    BitSet small = new BitSet();
    for (int part = 0; part < own.tree().size(); part++) {
      small.set(part, own.tree().sources().count(part) <= nodes);
    }
    geometry = own.withLeaves(small, workers);
    tree = geometry.tree();
    targets = FractionalBox.around(cell, List.<double[][]>of(own.targets().axes()));
    double farthest =
        shifts.stream()
            .mapToDouble(shift -> targets.farthest(centre(0, shift), tree.width(0)))
            .max()
            .orElseThrow();
    orders =
        answers == null || tree.size() == 1
            ? null
            : new ProxyOrders(tree, answers, sum.tolerance(), farthest, cell.spacing());
    for (int level = 0; level <= tree.depth(); level++) {
      int order = orders == null ? 0 : orders.order(level);
      VListSummary none = new VListSummary(level, 0, 0, 0, new int[0], new int[0]);
      levels.add(
          new LevelOperators(
              none,
              LevelOperators.Route.NOTHING,
              order,
              order == 0 || answers == null ? null : answers.basis(order),
              null,
              0));
    }
    shifts.forEach(shift -> visit(0, shift));
    Heap.require("the periodic images", size, Heap.LEAST_BYTES_A_POINT);
    int[] expanded =
        copies.stream()
            .filter(copy -> copy.basis != null)
            .mapToInt(Copy::cell)
            .distinct()
            .toArray();
    multipoles = new Multipoles(geometry, levels, expanded, kernel, workers);
  }

  /** Where the stand-ins lie. */
  public Points points() {
    double[][] axes = new double[tree.dimension()][(int) size];
    workers.forEach(
        copies.size(),
        index -> {
          for (int axis = 0; axis < axes.length; axis++) {
            place(copies.get(index), axis, axes[axis]);
          }
        });
    return Points.of(axes);
  }

  /** Their charges, for each right-hand side, from those of the sources as [field][slot]. */
  List<double[]> charges(double[][] sorted) {
    int columns = kernel.columns();

    double[][] expansions = multipoles.of(sorted);
    double[][] charges = new double[sorted.length / columns][Math.toIntExact(size * columns)];
    workers.forEach(
        copies.size(),
        index -> {
          Copy copy = copies.get(index);
          for (int field = 0; field < sorted.length; field++) {
            double[] from = copy.basis == null ? sorted[field] : expansions[copy.cell];
            int start = copy.basis == null ? tree.sources().start(copy.cell) : field * copy.count;
            double[] to = charges[field / columns];
            for (int i = 0, at = copy.at * columns + field % columns;
                i < copy.count;
                i++, at += columns) {
              to[at] = from[start + i];
            }
          }
        });
    return List.of(charges);
  }

  private void visit(int cell, double[] shift) {
    int level = tree.level(cell);
    double width = tree.width(level);
    double[] centre = centre(cell, shift);
    double gap = targets.gap(centre, width);
    int count = tree.sources().count(cell);
    if (gap > cutoff || count == 0) {
      return;
    }
    Basis basis = levels.get(level).basis();
    boolean stands =
        basis != null
            && orders != null
            && gap >= SEPARATED * width
            && orders.holds(level, targets.farthest(centre, width));
    if (stands || tree.isLeaf(cell)) {
      Basis nodes = stands && basis != null && basis.size() < count ? basis : null;
      copies.add(new Copy(cell, shift, nodes, (int) size, nodes == null ? count : nodes.size()));
      size += copies.get(copies.size() - 1).count;
      return;
    }
    for (int child = tree.firstChild(cell); child < tree.endChild(cell); child++) {
      visit(child, shift);
    }
  }

  private double[] centre(int cell, double[] shift) {
    double[] centre = shift.clone();
    for (int axis = 0; axis < tree.dimension(); axis++) {
      centre[axis] += tree.corner(cell, axis) + tree.width(tree.level(cell)) / 2;
    }
    return centre;
  }

  private void place(Copy copy, int axis, double[] out) {
    double[] from = copy.basis == null ? geometry.sources().axes()[axis] : copy.basis.nodes()[axis];
    int start = copy.basis == null ? tree.sources().start(copy.cell) : 0;
    double scale = copy.basis == null ? 1 : tree.width(tree.level(copy.cell)) / 2;
    double shift = (copy.basis == null ? copy.shift : centre(copy.cell, copy.shift))[axis];
    for (int i = 0; i < copy.count; i++) {
      out[copy.at + i] = scale * from[start + i] + shift;
    }
  }
}
