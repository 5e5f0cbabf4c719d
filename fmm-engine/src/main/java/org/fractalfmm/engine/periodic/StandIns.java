package org.fractalfmm.engine.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.limits.Heap;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.SortedPoints;
import org.fractalfmm.engine.operators.BandOrders;
import org.fractalfmm.engine.passes.Multipoles;
import org.fractalfmm.engine.settings.SumRequest;
import org.fractalfmm.tree.Tiling;
import org.fractalfmm.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The sources that stand for the near images which the tree's lists do not hold. Only a rind of
 * each image, next to the targets, is copied. The sources have a tree of their own in the {@link
 * CellFrame}, and each of its cells that is at least its own width away is replaced by its nodes,
 * whose charges one upward pass gives for all images.
 */
public final class StandIns {
  /** Cells on a grid are exactly their width away, but for rounding. */
  private static final double SEPARATED = 1 - 1e-9;

  private final Points sources;
  private final CellFrame frame;
  private final Geometry geometry;
  private final Tree tree;

  private final double cutoff;
  private final @Nullable ProxyOrders orders;
  private final List<Copy> copies = new ArrayList<>();
  private final Multipoles multipoles;
  private final int columns;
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
   * The images to be stood for.
   *
   * @param shifts their lattice vectors
   * @param cutoff the distance beyond which a source is left out
   */
  public record Wanted(ReducedCell cell, List<double[]> shifts, double cutoff) {}

  /**
   * Finds what stands for each image.
   *
   * @param own that of the sum within the cell
   * @param answers those for Cartesian cells
   * @param nodes about how many a cell has, or 0 to copy every source
   */
  public StandIns(SumRequest sum, Geometry own, Wanted images, BandOrders answers, int nodes) {
    cutoff = images.cutoff();
    columns = answers.exact().columns();
    workers = sum.settings().workers();
    sources = own.sources().points();
    frame = new CellFrame(images.cell(), own.sources().axes(), own.targets().axes());
    Points framed = frame.sources;
    tree = Tree.build(framed, framed, part -> nodes > 0 && part.points() > nodes, workers);
    geometry = Geometry.of(tree, Tiling.NONE, framed, framed, workers);
    double farthest =
        images.shifts().stream().mapToDouble(shift -> farthest(0, shift)).max().orElseThrow();
    orders =
        tree.size() == 1 ? null : new ProxyOrders(tree, frame, answers, sum.tolerance(), farthest);
    images.shifts().forEach(shift -> visit(0, shift));
    Heap.require("the periodic images", size, Heap.LEAST_BYTES_A_POINT);
    int[] expanded =
        copies.stream()
            .filter(copy -> copy.basis != null)
            .mapToInt(Copy::cell)
            .distinct()
            .toArray();
    multipoles = new Multipoles(geometry, this::basis, expanded, answers.exact(), workers);
  }

  /** Where the stand-ins lie. */
  public Points points() {
    // The frame's coordinates are rounded, so the sources come from their own.
    double[][] sorted = new SortedPoints(sources, tree, tree.sources(), workers).axes();
    double[][] axes = new double[tree.dimension()][(int) size];
    workers.forEach(
        copies.size(),
        index -> {
          for (int axis = 0; axis < axes.length; axis++) {
            place(copies.get(index), axis, sorted[axis], axes[axis]);
          }
        });
    return Points.of(axes);
  }

  /** Their charges, for each right-hand side, from those of the sources as [field][slot]. */
  List<double[]> charges(double[][] given) {
    double[][] sorted = geometry.sources().sort(List.of(given), 1, workers);
    double[][] expansions = multipoles.of(sorted);
    double[][] charges = new double[given.length / columns][Math.toIntExact(size * columns)];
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
    double gap = 0;
    for (int axis = 0; axis < tree.dimension(); axis++) {
      gap = Math.max(gap, gap(cell, shift, axis));
      if (gap(cell, shift, axis) * frame.height(axis) > cutoff) {
        return;
      }
    }
    boolean stands =
        orders != null
            && gap >= SEPARATED * tree.width(level)
            && orders.holds(level, farthest(cell, shift));
    if (stands || tree.isLeaf(cell)) {
      int count = tree.sources().count(cell);
      Basis basis = basis(level);
      Basis nodes = stands && basis != null && basis.size() < count ? basis : null;
      copies.add(new Copy(cell, shift, nodes, (int) size, nodes == null ? count : nodes.size()));
      size += copies.get(copies.size() - 1).count;
      return;
    }
    for (int child = tree.firstChild(cell); child < tree.endChild(cell); child++) {
      visit(child, shift);
    }
  }

  private @Nullable Basis basis(int level) {
    return orders == null ? null : orders.basis(level);
  }

  /** In the frame, from the box of the targets to a cell's image; negative where they overlap. */
  private double gap(int cell, double[] shift, int axis) {
    double corner = tree.corner(cell, axis) + frame.along(shift, axis);
    return Math.max(
        corner - frame.targets[axis].high(),
        frame.targets[axis].low() - corner - tree.width(tree.level(cell)));
  }

  /** Likewise, between their farthest points. */
  private double farthest(int cell, double[] shift) {
    double distance = 0;
    for (int axis = 0; axis < tree.dimension(); axis++) {
      double extent = frame.targets[axis].length();
      distance =
          Math.hypot(distance, gap(cell, shift, axis) + extent + tree.width(tree.level(cell)));
    }
    return distance;
  }

  private void place(Copy copy, int axis, double[] sorted, double[] out) {
    Arrays.fill(
        out,
        copy.at,
        copy.at + copy.count,
        copy.shift[axis] + (copy.basis == null ? 0 : frame.origin[axis]));
    if (copy.basis == null) {
      add(0, 1, sorted, tree.sources().start(copy.cell), copy, out);
      return;
    }
    double half = tree.width(tree.level(copy.cell)) / 2;
    for (int along = 0; along < tree.dimension(); along++) {
      double unit = frame.units[along][axis];
      add(
          unit * (tree.corner(copy.cell, along) + half),
          unit * half,
          copy.basis.nodes()[along],
          0,
          copy,
          out);
    }
  }

  private static void add(
      double offset, double factor, double[] from, int first, Copy copy, double[] out) {
    for (int i = 0; i < copy.count; i++) {
      out[copy.at + i] += offset + factor * from[first + i];
    }
  }
}
