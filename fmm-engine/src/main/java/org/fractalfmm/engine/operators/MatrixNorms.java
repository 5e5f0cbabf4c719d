package org.fractalfmm.engine.operators;

import java.util.Arrays;
import java.util.List;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.IntList;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tree;

/**
 * Low estimates of two norms of the kernel's whole matrix, for each quantity, from some of its
 * rows: the Frobenius norm, which is the size of a result for charges of random sign, and the sum
 * of magnitudes, which is its size for charges of one sign.
 */
final class MatrixNorms {
  private static final int ROWS = 32;

  /** The largest rows are left out: a few very close pairs must not loosen the rest. */
  private static final int TRIMMED = 2;

  private final double[] frobenius;
  private final double[] magnitudes;

  MatrixNorms(Geometry geometry, RealKernel kernel, Workers workers) {
    frobenius = new double[kernel.quantities()];
    magnitudes = new double[kernel.quantities()];
    double[][] norms = new double[kernel.quantities()][ROWS];
    double[][] sums = new double[kernel.quantities()][ROWS];
    int slots = geometry.targets().slots();
    ScaledKernel unscaled = new ScaledKernel(kernel, 2);
    workers.forEach(
        ROWS,
        row -> addRow(geometry, unscaled, (int) ((row + 0.5) / ROWS * slots), row, norms, sums));
    for (int q = 0; q < frobenius.length; q++) {
      Arrays.sort(norms[q]);
      Arrays.sort(sums[q]);
      frobenius[q] =
          Norms.of(Arrays.copyOf(norms[q], ROWS - TRIMMED), 0, 1)
              * Math.sqrt((double) slots / ROWS);
      magnitudes[q] = Arrays.stream(sums[q], 0, ROWS - TRIMMED).sum() * slots / ROWS;
    }
  }

  /** The magnitude at which so many terms would make as much of either norm as the matrix has. */
  double minorEntry(int quantity, double terms) {
    return Math.min(frobenius[quantity] / Math.sqrt(terms), magnitudes[quantity] / terms);
  }

  /** One source stands for each cell in the target's lists, but its own leaf is taken as it is. */
  private static void addRow(
      Geometry geometry,
      ScaledKernel kernel,
      int slot,
      int row,
      double[][] norms,
      double[][] sums) {
    Tree tree = geometry.tree();
    CellPoints sources = tree.sources();
    IntList chosen = new IntList();
    IntList counts = new IntList();
    int leaf = tree.leafOfTarget(slot);
    int[] cells = new int[Lists.LONGEST_V];
    for (int cell = leaf; cell > 0; cell = tree.parent(cell)) {
      int count = geometry.lists().v(cell, cells, new int[cells.length]);
      for (int[] list : List.of(geometry.lists().u(cell), Arrays.copyOf(cells, count))) {
        for (int other : list) {
          int step = other == leaf ? 1 : sources.count(other);
          for (int source = sources.start(other) + row % step;
              source < sources.end(other);
              source += step) {
            chosen.add(source);
            counts.add(step);
          }
        }
      }
    }
    double[][] displacements = new double[tree.dimension()][chosen.size()];
    for (int axis = 0; axis < displacements.length; axis++) {
      for (int i = 0; i < chosen.size(); i++) {
        displacements[axis][i] =
            geometry.targets().axes()[axis][slot] - geometry.sources().axes()[axis][chosen.get(i)];
      }
    }
    double[][] sizes = kernel.magnitudes(displacements);
    for (int q = 0; q < sizes.length; q++) {
      for (int i = 0; i < chosen.size(); i++) {
        sums[q][row] += sizes[q][i] * counts.get(i);
        sizes[q][i] *= Math.sqrt(counts.get(i));
      }
      norms[q][row] = Norms.of(sizes[q], 0, 1);
    }
  }
}
