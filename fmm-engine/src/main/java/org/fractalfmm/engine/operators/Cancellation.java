package org.fractalfmm.engine.operators;

import java.util.SplittableRandom;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;
import org.fractalfmm.engine.settings.SumRequest;

/**
 * How far below its expected size a result may well fall. Where a kernel is smooth across the whole
 * problem, a few moments of the charges decide that size, and they may be small by chance or, like
 * the total charge, by design. The errors do not shrink with them.
 */
final class Cancellation {
  // The least of a dozen trials, on this many sources, foresees all smooth kernels of the kernel
  // matrix.
  private static final int POINTS = 128;
  private static final int TRIALS = 12;

  /** The ratio for 1/r in a cube, which the far field's share of the budget allows for. */
  private static final double ORDINARY = 0.25;

  /** Four rungs down. Beyond that, tightening is left to the check of the actual result. */
  private static final double STRONGEST = 0.02;

  private Cancellation() {}

  /** The factor, up to 1, for the tolerance: from neutral random charges on a sample of points. */
  static double factor(SumRequest sum, RealKernel kernel) {
    // By their places in the input, so that points that move are sampled as before.
    SplittableRandom random = new SplittableRandom(3);
    int[] sources = random.ints(POINTS, 0, sum.sources().size()).toArray();
    int[] targets = random.ints(POINTS / 2, 0, sum.targets().size()).toArray();
    ScaledKernel unscaled = new ScaledKernel(kernel, 2);
    double[][] displacements = ScaledKernel.between(sum.targets(), targets, sum.sources(), sources);
    double[][] magnitudes = unscaled.magnitudes(displacements);
    double[][] entries = new double[kernel.rows() * kernel.columns()][POINTS * targets.length];
    unscaled.evaluate(displacements, entries[0].length, entries);
    double least = ORDINARY;
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] norms = resultNorms(kernel, entries, random);
      for (int q = 0; q < norms.length; q++) {
        double ratio = norms[q] / Norms.of(magnitudes[q], 0, 1) / Math.sqrt(kernel.columns());
        least = ratio < least ? ratio : least;
      }
    }
    // The fewer moments decide the size, the more it also scatters: hence the square.
    return Math.max(STRONGEST, Math.pow(least / ORDINARY, 2));
  }

  /** For each quantity, when every other charge is 1 or -1, and the next its opposite. */
  private static double[] resultNorms(
      RealKernel kernel, double[][] entries, SplittableRandom random) {
    int[] signs =
        random.ints(kernel.columns() * (POINTS / 2L), 0, 2).map(bit -> 2 * bit - 1).toArray();
    double[] norms = new double[kernel.quantities()];
    for (int row = 0; row < kernel.rows(); row++) {
      double[] results = new double[POINTS / 2];
      for (int column = 0; column < kernel.columns(); column++) {
        double[] entry = entries[row * kernel.columns() + column];
        for (int pair = 0; pair < POINTS / 2; pair++) {
          double sign = signs[column * POINTS / 2 + pair];
          for (int target = 0, i = 2 * pair; target < results.length; target++, i += POINTS) {
            results[target] += sign * (entry[i] - entry[i + 1]);
          }
        }
      }
      norms[kernel.quantity(row)] =
          Math.hypot(norms[kernel.quantity(row)], Norms.of(results, 0, 1));
    }
    return norms;
  }
}
