package org.fractalfmm.engine.operators;

import java.util.SplittableRandom;
import org.fractalfmm.engine.kernel.BlockEvaluator;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.settings.SumRequest;

/**
 * How far below its expected size a result may well fall. Where a kernel is smooth across the whole
 * problem, a few moments of the charges decide that size, and they may be small by chance or, like
 * the total charge, by design. The errors do not shrink with them.
 */
final class Cancellation {
  private static final int POINTS = 128;
  private static final int TRIALS = 12;

  /** The ratio for 1/r in a cube, which the far field's share of the budget allows for. */
  private static final double ORDINARY = 0.25;

  /** Beyond this, tightening is left to the check of the actual result. */
  private static final double STRONGEST = 0.02;

  private Cancellation() {}

  /** The factor, up to 1, for the tolerance: from neutral random charges on a sample of points. */
  static double factor(SumRequest sum, RealKernel kernel) {
    // By their places in the input, so that points that move are sampled as before.
    SplittableRandom random = new SplittableRandom(3);
    int[] sources = random.ints(POINTS, 0, sum.sources().size()).toArray();
    double[][][] charges = new double[TRIALS][kernel.columns()][POINTS];
    for (double[][] probe : charges) {
      for (double[] field : probe) {
        for (int j = 0; j < POINTS; j += 2) {
          field[j] = random.nextBoolean() ? 1 : -1;
          field[j + 1] = -field[j];
        }
      }
    }
    BlockEvaluator evaluator = new BlockEvaluator(kernel, POINTS);
    double[][] sizes = new double[kernel.quantities()][POINTS * POINTS / 2];
    double[][] norms = new double[TRIALS][kernel.quantities()];
    for (int row = 0; row < POINTS / 2; row++) {
      int target = random.nextInt(sum.targets().size());
      for (int axis = 0; axis < kernel.dimension(); axis++) {
        for (int j = 0; j < POINTS; j++) {
          evaluator.displacements()[axis][j] =
              sum.targets().coordinate(target, axis) - sum.sources().coordinate(sources[j], axis);
        }
      }
      evaluator.evaluate(POINTS);
      evaluator.magnitudes(POINTS, sizes, row * POINTS);
      for (int probe = 0; probe < TRIALS; probe++) {
        addResult(kernel, evaluator.planes(), charges[probe], norms[probe]);
      }
    }
    double factor = 1;
    for (int q = 0; q < sizes.length; q++) {
      double frobenius = Norms.of(sizes[q], 0, 1) * Math.sqrt(kernel.columns());
      for (double[] norm : norms) {
        double ratio = norm[q] / frobenius / ORDINARY;
        factor = ratio < factor ? ratio : factor;
      }
    }
    // The fewer moments decide the size, the more it also scatters: hence the square.
    return Math.max(STRONGEST, factor * factor);
  }

  private static void addResult(
      RealKernel kernel, double[][] planes, double[][] charges, double[] norms) {
    double[] sums = new double[kernel.rows()];
    for (RealKernel.Term term : kernel.terms()) {
      for (int j = 0; j < POINTS; j++) {
        sums[term.row()] += term.sign() * planes[term.plane()][j] * charges[term.column()][j];
      }
    }
    for (int row = 0; row < sums.length; row++) {
      norms[kernel.quantity(row)] = Math.hypot(norms[kernel.quantity(row)], sums[row]);
    }
  }
}
