package org.fractalfmm.engine.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tiling;
import org.fractalfmm.tree.Tree;

/**
 * Some rows of the kernel's matrix. One source stands for each cell in a target's U- and V-lists,
 * but its own leaf is taken as it is.
 */
final class SampledRows {
  /** Floors are rounded down to a power of 4, so this many rows are exact enough. */
  private static final int ROWS = 32;

  /**
   * The largest rows are left out of the norms: a few very close pairs must not loosen the rest.
   */
  private static final int TRIMMED = 2;

  /**
   * A term that stands for so many.
   *
   * @param cell the target's cell, whose list has the source's cell as its entry, the other
   * @param code their offset in a V-list; -1 in a U-list
   */
  record SampledTerm(int row, int source, int count, int level, int cell, int other, int code) {}

  private final List<SampledTerm> terms = new ArrayList<>();
  private final double[][] magnitudes;
  private final int targets;

  SampledRows(Geometry geometry, RealKernel kernel) {
    Tree tree = geometry.tree();
    targets = geometry.targets().slots();
    int[] cells = new int[Lists.LONGEST_V];
    int[] codes = new int[Lists.LONGEST_V];
    for (int row = 0; row < ROWS; row++) {
      for (int cell = tree.leafOfTarget(target(row)); cell > 0; cell = tree.parent(cell)) {
        for (int other : geometry.lists().u(cell)) {
          add(tree, row, cell, other, -1);
        }
        for (int i = 0, count = geometry.lists().v(cell, cells, codes); i < count; i++) {
          add(tree, row, cell, cells[i], codes[i]);
        }
      }
    }
    double[][] displacements = new double[tree.dimension()][terms.size()];
    for (int axis = 0; axis < displacements.length; axis++) {
      int along = axis;
      double[] to = geometry.targets().axes()[axis];
      double[] from = geometry.sources().axes()[axis];
      Arrays.setAll(
          displacements[axis],
          i ->
              to[target(terms.get(i).row())]
                  - from[terms.get(i).source()]
                  - geometry.shift(terms.get(i).other())[along]);
    }
    magnitudes = new ScaledKernel(kernel, 2).magnitudes(displacements);
  }

  /**
   * The magnitude at which so many terms would be as large as a result: for charges of random sign,
   * the matrix's Frobenius norm, and for charges of one sign, the sum of its magnitudes.
   */
  double minorTerm(int quantity, double count) {
    double unit = Math.max(Double.MIN_NORMAL, Norms.largest(magnitudes[quantity], 0, 1));
    double[][] rows = new double[2][ROWS];
    for (int i = 0; i < terms.size(); i++) {
      double size = magnitudes[quantity][i] / unit;
      rows[0][terms.get(i).row()] += terms.get(i).count() * size;
      rows[1][terms.get(i).row()] += terms.get(i).count() * size * size;
    }
    double sum = Arrays.stream(rows[0]).sorted().limit(ROWS - TRIMMED).sum() * targets / ROWS;
    double squares = Arrays.stream(rows[1]).sorted().limit(ROWS - TRIMMED).sum() * targets / ROWS;
    return unit * Math.min(sum / count, Math.sqrt(squares / count));
  }

  /**
   * Some of the wanted terms, drawn in proportion to their shares of the sum of a power of them.
   */
  List<SampledTerm> draw(int count, Predicate<SampledTerm> wanted, int quantity, int power) {
    double[] sizes = new double[terms.size()];
    Arrays.setAll(sizes, i -> wanted.test(terms.get(i)) ? magnitudes[quantity][i] : 0);
    double unit = Math.max(Double.MIN_NORMAL, Norms.largest(sizes, 0, 1));
    Arrays.setAll(
        sizes, i -> terms.get(i).count() * sizes[i] / unit * (power == 2 ? sizes[i] / unit : 1));
    double stratum = Arrays.stream(sizes).sum() / count;
    List<SampledTerm> drawn = new ArrayList<>();
    double below = 0;
    for (int i = 0; i < sizes.length; i++) {
      for (below += sizes[i]; below > (drawn.size() + 0.5) * stratum; ) {
        drawn.add(terms.get(i));
      }
    }
    return drawn;
  }

  private int target(int row) {
    return (int) ((row + 0.5) / ROWS * targets);
  }

  private void add(Tree tree, int row, int cell, int other, int code) {
    CellPoints sources = tree.sources();
    int from = Tiling.cell(other);
    int step = other == cell ? 1 : sources.count(from);
    for (int slot = sources.start(from) + row % step; slot < sources.end(from); slot += step) {
      terms.add(new SampledTerm(row, slot, step, tree.level(cell), cell, other, code));
    }
  }
}
