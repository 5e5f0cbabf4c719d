package org.fractalfmm.tree;

import java.util.BitSet;
import java.util.function.Function;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.strategy.Strategy;
import org.jspecify.annotations.Nullable;

/**
 * The occupied cells of a 2^d-tree, numbered level by level from the root, 0. Within a level, and
 * among the slots, the order is Morton's. Bit a of a cell's octant is set if it is the upper half
 * of its parent along axis a.
 */
public final class Tree {
  private final Cube root;
  private final int[] parents;
  private final int[] octants;
  private final CellPoints sources;
  private final CellPoints targets;
  private final int[] levels;
  private final int[] levelStarts;
  private final int[] firstChildren;
  private final double[][] corners;
  private final double[][] cornerErrors;
  private volatile @Nullable Colleagues colleagues;

  Tree(Cube root, int[] parents, int[] octants, CellPoints sources, CellPoints targets) {
    this.root = root;
    this.parents = parents;
    this.octants = octants;
    this.sources = sources;
    this.targets = targets;
    int size = parents.length;
    levels = new int[size];
    firstChildren = new int[size + 1];
    corners = new double[root.corner().length][size];
    cornerErrors = new double[corners.length][size];
    IntList starts = new IntList();
    starts.add(0);
    for (int axis = 0; axis < corners.length; axis++) {
      corners[axis][0] = root.corner()[axis];
    }
    for (int cell = 1; cell < size; cell++) {
      int parent = parents[cell];
      levels[cell] = levels[parent] + 1;
      firstChildren[parent + 1]++;
      if (levels[cell] > levels[cell - 1]) {
        starts.add(cell);
      }
      double width = width(levels[cell]);
      for (int axis = 0; axis < corners.length; axis++) {
        double step = (octants[cell] >> axis & 1) * width;
        corners[axis][cell] = corners[axis][parent] + step;
        // Knuth's two-sum.
        double taken = corners[axis][cell] - corners[axis][parent];
        double lost = (corners[axis][parent] - (corners[axis][cell] - taken)) + (step - taken);
        cornerErrors[axis][cell] = cornerErrors[axis][parent] + lost;
      }
    }
    firstChildren[0] = 1;
    for (int cell = 0; cell < size; cell++) {
      firstChildren[cell + 1] += firstChildren[cell];
    }
    starts.add(size);
    levelStarts = starts.toArray();
  }

  /** Builds the tree that a strategy asks for. Pass one object twice if targets are the sources. */
  public static Tree build(Points sources, Points targets, Strategy strategy, Workers workers) {
    return build(sources, targets, strategy, 1, workers);
  }

  /** Likewise, in a root whose width is a power of two times a stretch. */
  static Tree build(
      Points sources, Points targets, Strategy strategy, double stretch, Workers workers) {
    return pruned(
        sources, targets, box -> Cube.around(box, sources.dimension(), stretch), strategy, workers);
  }

  /** Likewise, with the stretch of another tree that chose its own root. */
  public static Tree like(
      Tree other, Points sources, Points targets, Strategy strategy, Workers workers) {
    double width = other.width(0);
    return build(sources, targets, strategy, Math.scalb(width, -Math.getExponent(width)), workers);
  }

  /** Likewise, in a root of a given width, which {@link #fits} the points. */
  public static Tree ofWidth(
      double width, Points sources, Points targets, Strategy strategy, Workers workers) {
    return pruned(
        sources, targets, box -> Cube.centred(box, sources.dimension(), width), strategy, workers);
  }

  /** Whether a root of exactly some width can hold points. */
  public static boolean fits(double width, Points sources, Points targets) {
    return Cube.holds(Box.around(sources, targets), width);
  }

  private static Tree pruned(
      Points sources,
      Points targets,
      Function<Box, Cube> root,
      Strategy strategy,
      Workers workers) {
    Tree draft = new Subdivision(sources, targets, workers).run(root, strategy);
    return draft.withLeaves(strategy.prune(new TreeDraft(draft, workers)));
  }

  /** The tree below one cell of a larger tree, on the points within that cell. It is not pruned. */
  public static Tree within(Cube cell, Points points, Strategy strategy) {
    return new Subdivision(points, points, Workers.SERIAL).run(box -> cell, strategy);
  }

  public int dimension() {
    return corners.length;
  }

  public int size() {
    return parents.length;
  }

  /** The deepest level. */
  public int depth() {
    return levels[size() - 1];
  }

  /** The first cell of a level, up to one past the deepest. */
  public int levelStart(int level) {
    return levelStarts[level];
  }

  public int level(int cell) {
    return levels[cell];
  }

  public double width(int level) {
    return Math.scalb(root.width(), -level);
  }

  /**
   * The cell's lowest coordinate along an axis. In a root of the tree's own choice it is exact,
   * where its center might not be.
   */
  public double corner(int cell, int axis) {
    return corners[axis][cell];
  }

  /** What rounding took from a {@link #corner}: nothing, unless the root's width was given. */
  public double cornerError(int cell, int axis) {
    return cornerErrors[axis][cell];
  }

  /** The parent; -1 for the root. */
  public int parent(int cell) {
    return parents[cell];
  }

  public int octant(int cell) {
    return octants[cell];
  }

  public int firstChild(int cell) {
    return firstChildren[cell];
  }

  /** One past the last child. */
  public int endChild(int cell) {
    return firstChildren[cell + 1];
  }

  public boolean isLeaf(int cell) {
    return firstChildren[cell] == firstChildren[cell + 1];
  }

  /** The leaves, in the order of their slots. */
  public int[] leaves() {
    IntList leaves = new IntList();
    IntList stack = new IntList();
    stack.add(0);
    while (stack.size() > 0) {
      int cell = stack.removeLast();
      if (isLeaf(cell)) {
        leaves.add(cell);
      }
      for (int child = endChild(cell) - 1; child >= firstChild(cell); child--) {
        stack.add(child);
      }
    }
    return leaves.toArray();
  }

  /** The leaf that holds a slot of the targets. */
  public int leafOfTarget(int slot) {
    int cell = 0;
    while (!isLeaf(cell)) {
      cell = firstChild(cell);
      while (targets.end(cell) <= slot) {
        cell++;
      }
    }
    return cell;
  }

  public CellPoints sources() {
    return sources;
  }

  public CellPoints targets() {
    return targets;
  }

  public boolean targetsAreSources() {
    return sources.ordering() == targets.ordering();
  }

  /** Those without a tiling. They are found when they are first wanted. */
  Colleagues colleagues(Workers workers) {
    Colleagues known = colleagues;
    return known != null ? known : findColleagues(workers);
  }

  private synchronized Colleagues findColleagues(Workers workers) {
    if (colleagues == null) {
      colleagues = new Colleagues(this, Tiling.NONE, workers);
    }
    return colleagues;
  }

  /** This tree without the descendants of some cells. */
  public Tree withLeaves(BitSet leaves) {
    if (leaves.isEmpty()) {
      return this;
    }
    int[] renumbered = new int[size()];
    IntList kept = new IntList();
    IntList keptParents = new IntList();
    for (int cell = 0; cell < size(); cell++) {
      int parent = parents[cell];
      boolean keep = cell == 0 || (renumbered[parent] >= 0 && !leaves.get(parent));
      renumbered[cell] = keep ? kept.size() : -1;
      if (keep) {
        kept.add(cell);
        keptParents.add(cell == 0 ? -1 : renumbered[parent]);
      }
    }
    int[] cells = kept.toArray();
    return new Tree(
        root,
        keptParents.toArray(),
        select(octants, cells),
        sources.select(cells),
        targets.select(cells));
  }

  static int[] select(int[] values, int[] indices) {
    int[] selected = new int[indices.length];
    for (int i = 0; i < indices.length; i++) {
      selected[i] = values[indices[i]];
    }
    return selected;
  }
}
