package org.fractalfmm.engine.operators;

import java.util.Arrays;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.BlockEvaluator;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.Tree;

/**
 * Low estimates of two norms of the kernel's whole matrix, for each quantity: the Frobenius norm,
 * which is the size of a result for charges of random sign, and the sum of magnitudes, which is its
 * size for charges of one sign. They say how small a level's entries must be to matter little.
 */
final class MatrixNorms {
  private static final int TARGETS = 64;

  /** The largest sampled rows are left out: a few very close pairs must not loosen the rest. */
  private static final int TRIMMED = 4;

  private static final int SOURCES_A_LEAF = 32;

  private final double[] frobenius;
  private final double[] magnitudes;
  private int levels;

  /** Starts with the U-lists, from the rows of some targets. */
  MatrixNorms(Geometry geometry, RealKernel kernel, Workers workers) {
    frobenius = new double[kernel.quantities()];
    magnitudes = new double[kernel.quantities()];
    int slots = geometry.targets().slots();
    double[][] rowNorms = new double[frobenius.length][TARGETS];
    double[][] rowSums = new double[frobenius.length][TARGETS];
    CellPoints sources = geometry.tree().sources();
    workers.forEach(
        TARGETS,
        k -> {
          BlockEvaluator evaluator = new BlockEvaluator(kernel, SOURCES_A_LEAF);
          int slot = (int) ((k + 0.5) / TARGETS * slots);
          for (int leaf : geometry.lists().u(leafOf(geometry.tree(), slot))) {
            // Where targets are sources, a narrow kernel's diagonal may be all there is.
            boolean own =
                geometry.tree().targetsAreSources()
                    && sources.start(leaf) <= slot
                    && slot < sources.end(leaf);
            int count = Math.min(SOURCES_A_LEAF, sources.count(leaf));
            for (int i = 0; i < count; i++) {
              int source =
                  sources.start(leaf)
                      + (int)
                          (((own ? slot - sources.start(leaf) : 0)
                                  + (long) i * sources.count(leaf) / count)
                              % sources.count(leaf));
              for (int axis = 0; axis < 3; axis++) {
                evaluator.displacements()[axis][i] =
                    geometry.targets().axes()[axis][slot] - geometry.sources().axes()[axis][source];
              }
            }
            EntryNorms sizes = new EntryNorms(kernel);
            sizes.add(evaluator, count);
            // The diagonal entry is no sample of the others, so the own leaf is not scaled up.
            int stands = own ? count : sources.count(leaf);
            for (int q = 0; q < frobenius.length; q++) {
              rowNorms[q][k] =
                  Math.hypot(rowNorms[q][k], sizes.rootMeanSquare(q) * Math.sqrt(stands));
              rowSums[q][k] += sizes.mean(q) * stands;
            }
          }
        });
    for (int q = 0; q < frobenius.length; q++) {
      Arrays.sort(rowNorms[q]);
      Arrays.sort(rowSums[q]);
      for (int k = 0; k < TARGETS - TRIMMED; k++) {
        frobenius[q] =
            Math.hypot(frobenius[q], rowNorms[q][k] * Math.sqrt((double) slots / TARGETS));
        magnitudes[q] += rowSums[q][k] * slots / TARGETS;
      }
    }
  }

  /** The Frobenius norm of what has been added. */
  double frobenius(int quantity) {
    return frobenius[quantity];
  }

  /** Adds the V-lists of a level. */
  void add(EntryNorms sizes, double pairs) {
    levels++;
    for (int q = 0; q < frobenius.length; q++) {
      frobenius[q] = Math.hypot(frobenius[q], sizes.rootMeanSquare(q) * Math.sqrt(pairs));
      magnitudes[q] += sizes.mean(q) * pairs;
    }
  }

  /** The size of entry at which so many pairs would make half a level's even share of each norm. */
  double minorEntry(int quantity, double pairs) {
    double shares = pairs * Math.max(1, levels);
    return 0.5 * Math.min(frobenius[quantity] / Math.sqrt(shares), magnitudes[quantity] / shares);
  }

  private static int leafOf(Tree tree, int targetSlot) {
    int cell = 0;
    while (!tree.isLeaf(cell)) {
      cell = tree.firstChild(cell);
      while (tree.targets().end(cell) <= targetSlot) {
        cell++;
      }
    }
    return cell;
  }
}
