package org.fractalfmm.engine.operators;

import java.util.List;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;
import org.fractalfmm.tree.Offsets;

/**
 * The kernel at the pairs of some fans, one fan after the other, and the sizes that errors there
 * are judged by.
 */
final class PairMagnitudes {
  private final ScaledKernel kernel;
  private final double[][] displacements;

  /** [quantity][pair]. */
  private final double[][] magnitudes;

  private final double[] largest;

  /** Magnitudes below the band's floors count as those. */
  PairMagnitudes(ScaledKernel kernel, Band band, List<PairFan> fans) {
    this.kernel = kernel;
    int dimension = fans.get(0).source().length;
    displacements = new double[dimension][fans.stream().mapToInt(PairFan::size).sum()];
    int first = 0;
    for (PairFan fan : fans) {
      int[] offset = Offsets.components(fan.code(), dimension);
      for (int axis = 0; axis < dimension; axis++) {
        for (int i = 0; i < fan.size(); i++) {
          displacements[axis][first + i] =
              2 * offset[axis] - fan.source()[axis] + fan.targets()[axis][i];
        }
      }
      first += fan.size();
    }
    magnitudes = kernel.magnitudes(displacements);
    largest = new double[magnitudes.length];
    for (int q = 0; q < largest.length; q++) {
      double floor = band.floors().get(q);
      for (int pair = 0; pair < first; pair++) {
        largest[q] = Math.max(largest[q], magnitudes[q][pair]);
        magnitudes[q][pair] = Math.max(floor, magnitudes[q][pair]);
      }
    }
  }

  /**
   * Fills in the kernel's zeros, where no relative error can hold. A magnitude is raised to half
   * the lesser of its two neighbours along any axis, a quarter of the distance away. That leaves a
   * kernel that only falls or only rises as it is, however steeply.
   */
  PairMagnitudes withZerosFilled() {
    for (int axis = 0; axis < displacements.length; axis++) {
      double[][] before = neighbours(axis, -0.25);
      double[][] after = neighbours(axis, 0.25);
      for (int q = 0; q < magnitudes.length; q++) {
        for (int pair = 0; pair < magnitudes[q].length; pair++) {
          double filled = Math.min(before[q][pair], after[q][pair]) / 2;
          magnitudes[q][pair] = filled > magnitudes[q][pair] ? filled : magnitudes[q][pair];
        }
      }
    }
    return this;
  }

  /** The entries, as {@link CellKernel#evaluate} lays them out. */
  double[][] entries() {
    double[][] entries = new double[kernel.rows() * kernel.columns()][displacements[0].length];
    kernel.evaluate(displacements, displacements[0].length, entries);
    return entries;
  }

  /** For each pair, what an error in a quantity is relative to. */
  double[] of(int quantity) {
    return magnitudes[quantity];
  }

  /** A quantity's own largest magnitude; NaN if any is. */
  double largest(int quantity) {
    return largest[quantity];
  }

  private double[][] neighbours(int along, double step) {
    double[][] moved = displacements.clone();
    moved[along] = new double[displacements[0].length];
    for (int pair = 0; pair < moved[along].length; pair++) {
      double distance = 0;
      for (double[] axis : displacements) {
        distance = Math.max(distance, Math.abs(axis[pair]));
      }
      moved[along][pair] = displacements[along][pair] + step * distance;
    }
    return kernel.magnitudes(moved);
  }
}
