package org.fractalfmm.engine.operators;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;
import org.fractalfmm.engine.settings.SumRequest;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Products;

/**
 * How far below its expected size a result may well fall. Where a kernel is smooth across the whole
 * problem, a few moments of the charges decide that size, and they may be small by chance or, like
 * the total charge, by design. The errors do not shrink with them.
 */
final class Cancellation {
  private static final Products PRODUCTS = Backend.best().products();

  // The least of a dozen trials, on this many sources, foresees all smooth kernels of the kernel
  // matrix.
  private static final int POINTS = 128;
  private static final int TRIALS = 12;
  private static final int TARGETS = POINTS / 2;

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
    int[] targets = random.ints(TARGETS, 0, sum.targets().size()).toArray();
    ScaledKernel unscaled = new ScaledKernel(kernel, 2);
    double[][] displacements = ScaledKernel.between(sum.targets(), targets, sum.sources(), sources);
    double[][] magnitudes = unscaled.magnitudes(displacements);
    double[][] entries = unscaled.entries(displacements);
    double[][] lone = loneTerms(magnitudes, kernel.columns());
    double least = ORDINARY;
    for (int trial = 0; trial < TRIALS; trial++) {
      double[][] results = trial(kernel, entries, random);
      for (int q = 0; q < results.length; q++) {
        double ratio =
            Math.hypot(Norms.of(results[q], 0, 1), Norms.of(lone[q], 0, 1))
                / Norms.of(magnitudes[q], 0, 1)
                / Math.sqrt(kernel.columns());
        least = ratio < least ? ratio : least;
      }
    }
    // The fewer moments decide the size, the more it also scatters: hence the square.
    return Math.max(STRONGEST, Math.pow(least / ORDINARY, 2));
  }

  /**
   * For each quantity and target, the expected result if one term outweighs all others there, and
   * else 0. A matrix can make such a term small by chance, which says nothing of moments.
   */
  private static double[][] loneTerms(double[][] magnitudes, int columns) {
    double[][] expected = new double[magnitudes.length][TARGETS];
    for (int q = 0; q < magnitudes.length; q++) {
      for (int target = 0; target < TARGETS; target++) {
        double[] terms = Arrays.copyOfRange(magnitudes[q], target * POINTS, (target + 1) * POINTS);
        double norm = Norms.of(terms, 0, 1);
        expected[q][target] =
            Math.sqrt(2) * Norms.worst(terms) > norm ? norm * Math.sqrt(columns) : 0;
      }
    }
    return expected;
  }

  /** Each quantity's results, when every other charge is 1 or -1, and the next its opposite. */
  private static double[][] trial(RealKernel kernel, double[][] entries, SplittableRandom random) {
    double[] charges = new double[kernel.columns() * POINTS];
    Arrays.setAll(charges, i -> i % 2 == 1 ? -charges[i - 1] : 2 * random.nextInt(0, 2) - 1);
    double[][] results = new double[kernel.quantities()][kernel.rows() * TARGETS];
    for (int entry = 0; entry < entries.length; entry++) {
      int row = entry / kernel.columns();
      int column = entry % kernel.columns();
      for (int target = 0; target < TARGETS; target++) {
        results[kernel.quantity(row)][row * TARGETS + target] +=
            PRODUCTS.dot(POINTS, entries[entry], target * POINTS, charges, column * POINTS);
      }
    }
    return results;
  }
}
