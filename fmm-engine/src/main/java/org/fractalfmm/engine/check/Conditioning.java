package org.fractalfmm.engine.check;

import java.util.SplittableRandom;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.PairEvaluator;
import org.fractalfmm.engine.kernel.RealKernel;

/**
 * Whether the rounding of a distance alone spoils the kernel, as it does a phase of 1e13 radians.
 * Direct sums round alike, so the check of a result could not see that error.
 */
public final class Conditioning {
  private static final int PAIRS = 32;

  /** A computed distance is typically wrong by this share of a unit in its last place. */
  private static final double ROUNDING = 0.3;

  private Conditioning() {}

  /** Whether rounding moves the kernel by more than the tolerance for most pairs of points. */
  public static boolean spoils(Geometry geometry, RealKernel kernel, double tolerance) {
    if (geometry.sources().slots() == 0 || geometry.targets().slots() == 0) {
      return false;
    }
    PairEvaluator evaluator = new PairEvaluator(kernel);
    SplittableRandom random = new SplittableRandom(4);
    double up = Math.nextUp(1.0);
    double[] d = new double[3];
    int spoiled = 0;
    for (int pair = 0; pair < PAIRS; pair++) {
      int source = random.nextInt(geometry.sources().slots());
      int target = random.nextInt(geometry.targets().slots());
      // A lattice may put most pairs exactly on a zero or a step of the kernel.
      double jitter = random.nextDouble(0.5, 1);
      for (int axis = 0; axis < 3; axis++) {
        d[axis] =
            jitter
                * (geometry.targets().axes()[axis][target]
                    - geometry.sources().axes()[axis][source]);
      }
      double[] before = evaluator.at(d[0], d[1], d[2]).clone();
      double[] after = evaluator.at(up * d[0], up * d[1], up * d[2]);
      double size = 0;
      double change = 0;
      for (int entry = 0; entry < kernel.kernel().shape().entries(); entry++) {
        size = Math.max(size, Math.abs(before[entry]));
        change = Math.max(change, Math.abs(after[entry] - before[entry]));
      }
      spoiled += ROUNDING * change > tolerance * size ? 1 : 0;
    }
    return spoiled > PAIRS * 2 / 3;
  }
}
