package org.fractalfmm.engine.check;

import java.util.Arrays;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.SortedPoints;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.PairEvaluator;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.passes.Passes;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tiling;
import org.fractalfmm.tree.Tree;

/**
 * The largest term that reaches each cell through an expansion: the 2-norm of another cell's
 * charges times the kernel's size at that distance. Errors follow it, whether or not terms cancel.
 */
final class FarTermSizes {
  private static final int CELLS_A_TASK = 256;

  /** Keeps a term finite: a norm is at most the root of the number of charges. */
  private static final double LARGEST_SIZE = 1e300;

  private final Passes passes;
  private final Geometry geometry;
  private final Tree tree;
  private final int quantities;

  /** The kernel's size between separated cells, as [level][quantity]. */
  private final double[][] sizes;

  FarTermSizes(Passes passes) {
    this.passes = passes;
    geometry = passes.geometry();
    tree = geometry.tree();
    RealKernel kernel = passes.kernel();
    quantities = kernel.quantities();
    sizes = new double[tree.depth() + 1][quantities];
    PairEvaluator evaluator = new PairEvaluator(kernel);
    for (int level = 1; level < sizes.length; level++) {
      for (int widths = 1; widths <= 2; widths++) {
        double d = widths * tree.width(level);
        double[] planes =
            evaluator.at(d, tree.dimension() > 1 ? d / 3 : 0, tree.dimension() > 2 ? d / 5 : 0);
        for (RealKernel.Term term : kernel.terms()) {
          int q = kernel.quantity(term.row());
          double size = Math.min(LARGEST_SIZE, Math.abs(planes[term.plane()]));
          sizes[level][q] = size > sizes[level][q] ? size : sizes[level][q];
        }
      }
    }
  }

  /** Takes sorted charges, and gives [side * quantities + quantity][cell], each in its own unit. */
  double[][] of(double[][] charges) {
    int columns = passes.kernel().columns();
    double[][] norms = new double[charges.length / columns][];
    passes
        .workers()
        .forEach(
            norms.length,
            side ->
                norms[side] =
                    norms(Arrays.copyOfRange(charges, side * columns, (side + 1) * columns)));
    double[][] terms = new double[norms.length * quantities][tree.size()];
    passes
        .workers()
        .forRanges(
            0,
            tree.size(),
            CELLS_A_TASK,
            (from, to) -> {
              int[] cells = new int[Lists.LONGEST_V];
              int[] codes = new int[Lists.LONGEST_V];
              for (int cell = from; cell < to; cell++) {
                int count = geometry.lists().v(cell, cells, codes);
                for (int i = 0; i < count; i++) {
                  raise(terms, cell, norms, Tiling.cell(cells[i]), tree.level(cell));
                }
                raiseByNodeSums(terms, cell, norms);
              }
            });
    for (double[] field : terms) {
      for (int cell = 1; cell < field.length; cell++) {
        field[cell] = Math.max(field[cell], field[tree.parent(cell)]);
      }
    }
    return terms;
  }

  /** A large leaf's points lie at many distances from a small cell, so both ends count. */
  private void raiseByNodeSums(double[][] terms, int cell, double[][] norms) {
    for (int entry : passes.partners(cell).m2p()) {
      int small = Tiling.cell(entry);
      int back = Tiling.opposite(Tiling.image(entry));
      raise(terms, cell, norms, small, tree.level(cell));
      raise(
          terms,
          cell,
          norms,
          small,
          levelOfGap(geometry.targets(), Tiling.entry(cell, back), small));
    }
    for (int entry : passes.partners(cell).p2l()) {
      int leaf = Tiling.cell(entry);
      raise(terms, cell, norms, leaf, tree.level(leaf));
      raise(terms, cell, norms, leaf, levelOfGap(geometry.sources(), entry, cell));
    }
  }

  /** The level whose cells are as wide as the gap from a small cell to a leaf's nearest point. */
  private int levelOfGap(SortedPoints points, int entry, int small) {
    int leaf = Tiling.cell(entry);
    double[] shift = geometry.shift(entry);
    double half = tree.width(tree.level(small)) / 2;
    double nearest = Double.MAX_VALUE;
    for (int slot = points.cells().start(leaf); slot < points.cells().end(leaf); slot++) {
      double gap = 0;
      for (int axis = 0; axis < tree.dimension(); axis++) {
        gap =
            Math.max(
                gap, (Math.abs(points.inCell(slot, axis, small) + shift[axis] / half) - 1) / 2);
      }
      nearest = Math.min(nearest, gap);
    }
    return Math.max(tree.level(leaf), tree.level(small) - Math.max(0, Math.getExponent(nearest)));
  }

  private void raise(double[][] terms, int cell, double[][] norms, int source, int level) {
    for (int side = 0; side < norms.length; side++) {
      for (int q = 0; q < quantities; q++) {
        double term = norms[side][source] * sizes[level][q];
        if (term > terms[side * quantities + q][cell]) {
          terms[side * quantities + q][cell] = term;
        }
      }
    }
  }

  /** The 2-norm of each cell's charges, over the largest charge. */
  private double[] norms(double[][] fields) {
    double largest = Double.MIN_NORMAL;
    for (double[] field : fields) {
      largest = Math.max(largest, Norms.largest(field, 0, 1));
    }
    double unit = 1 / largest;
    double[] squares = new double[tree.size()];
    for (int cell = squares.length - 1; cell > 0; cell--) {
      if (tree.isLeaf(cell)) {
        for (double[] field : fields) {
          squares[cell] +=
              Norms.squares(field, tree.sources().start(cell), tree.sources().end(cell), 1, unit);
        }
      }
      squares[tree.parent(cell)] += squares[cell];
    }
    Arrays.setAll(squares, cell -> Math.sqrt(squares[cell]));
    return squares;
  }
}
