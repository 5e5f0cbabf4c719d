package org.fractalfmm.engine.passes;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Descendant;
import org.fractalfmm.api.scheme.Interpolator;
import org.fractalfmm.engine.operators.LevelOperators;
import org.fractalfmm.tree.Tree;

/** One thread's expansions for the cells of a bundle, as [cell][field][node]. */
final class BundleBuffer {
  /** The most points that P2M and L2P take at a time. */
  static final int POINTS = 960;

  /** Work on some cells of one level, given the places of their expansions and packed forms. */
  @FunctionalInterface
  interface LevelTask {
    void run(int level, int count, int[] expansions, int[] packed);
  }

  private final Tree tree;
  private final List<LevelOperators> levels;
  private final int fields;
  private final Map<Basis, Interpolator> interpolators;
  private int[] cells = {};
  private int[] places = {};
  private double[] data = {};

  BundleBuffer(Tree tree, List<LevelOperators> levels, int fields) {
    this(tree, levels, fields, new HashMap<>());
  }

  private BundleBuffer(
      Tree tree, List<LevelOperators> levels, int fields, Map<Basis, Interpolator> interpolators) {
    this.interpolators = interpolators;
    this.tree = tree;
    this.levels = levels;
    this.fields = fields;
  }

  /** One more for the same thread. */
  BundleBuffer another() {
    return new BundleBuffer(tree, levels, fields, interpolators);
  }

  /** Makes zeroed room for some cells of a bundle, which are in order. */
  void open(int[] bundle) {
    cells = bundle;
    places = new int[cells.length + 1];
    for (int i = 0; i < cells.length; i++) {
      places[i + 1] = Math.addExact(places[i], fields * basis(cells[i]).size());
    }
    if (data.length < places[cells.length]) {
      data = new double[places[cells.length]];
    } else {
      Arrays.fill(data, 0, places[cells.length], 0);
    }
  }

  double[] data() {
    return data;
  }

  /** Where a cell's expansion starts in {@link #data}. */
  int at(int cell) {
    return places[Arrays.binarySearch(cells, cell)];
  }

  double[] copy(int cell) {
    return Arrays.copyOfRange(data, at(cell), at(cell) + fields * basis(cell).size());
  }

  Basis basis(int cell) {
    return Objects.requireNonNull(levels.get(tree.level(cell)).basis());
  }

  Interpolator interpolator(int cell) {
    return interpolators.computeIfAbsent(basis(cell), Basis::interpolator);
  }

  /** Where a cell lies in an ancestor. */
  Descendant descendant(int cell, int ancestor) {
    double width = tree.width(tree.level(ancestor));
    double scale = tree.width(tree.level(cell)) / width;
    double[] center = new double[tree.dimension()];
    for (int axis = 0; axis < center.length; axis++) {
      double error = tree.cornerError(cell, axis) - tree.cornerError(ancestor, axis);
      center[axis] =
          (tree.corner(cell, axis) - tree.corner(ancestor, axis) + error) / width * 2 + scale - 1;
    }
    return new Descendant(basis(cell), center, scale);
  }

  /** Runs a task for the chosen cells of each level, with the places of one right-hand side. */
  void forEachLevel(BitSet chosen, int firstField, IntUnaryOperator packedAt, LevelTask task) {
    int[] expansions = new int[cells.length];
    int[] packed = new int[cells.length];
    for (int i = 0, count = 0; i < cells.length; i++) {
      int level = tree.level(cells[i]);
      if (chosen.get(cells[i])) {
        expansions[count] = places[i] + firstField * basis(cells[i]).size();
        packed[count++] = packedAt.applyAsInt(cells[i]);
      }
      if (count > 0 && (i + 1 == cells.length || tree.level(cells[i + 1]) != level)) {
        task.run(level, count, expansions, packed);
        count = 0;
      }
    }
  }
}
