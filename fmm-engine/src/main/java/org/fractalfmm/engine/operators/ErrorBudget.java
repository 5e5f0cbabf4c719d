package org.fractalfmm.engine.operators;

import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.engine.kernel.RealKernel;

/**
 * How the tolerance is divided. docs/accuracy.md explains it. Shares are of the accuracy: the
 * tolerance, or a tighter rung of the ladder where the points ask for that.
 */
public final class ErrorBudget {
  /** The promise to every target: its error over its terms' magnitudes, in tolerances. */
  public static final double EVERY_TARGET = 10;

  /** The one safety factor, on all that is measured: a probe meets only some pairs and charges. */
  private static final double SAFETY = 0.7;

  // The shares of the 2-norm, which add up to 1.
  public static final double APPROXIMATE_KERNEL = 0.25;
  static final double DROPPED_TAILS = 0.15;
  static final double FAR_FIELD = 0.6 * SAFETY;

  /** One term goes only one of those three ways, so in the far field it has the whole promise. */
  static final double FAR_TERM = EVERY_TARGET * SAFETY;

  // The shares of that for M2L and for operators of another level. Interpolation has the rest.
  static final double COMPRESSION = 0.5 * FAR_TERM;
  static final double SHARED_OPERATORS = 0.05 * FAR_TERM;

  /** The far field's own approximate kernel is a thousand times finer, and so needs no share. */
  public static final double FAR_KERNEL = 1e-3;

  /** The ladder's rungs are this far apart: half a digit, or about one order. */
  static final double RUNG = 3;

  /** Below this, rounding would fail every order, and a precaution would end in direct sums. */
  static final double TIGHTEST_PRECAUTION = 1e-12;

  /** The crest of 1/r^2 was measured at this many times less than that of 1/r, and so on. */
  private static final double RELIEF_A_POWER = Math.sqrt(3);

  private ErrorBudget() {}

  /**
   * How much less compression harms a quantity than it does 1/r. Its error gathers at the faces
   * that two cells turn to each other, where the terms of a steep kernel are far above their
   * smallest.
   */
  static double relief(RealKernel kernel, int quantity) {
    return Math.pow(RELIEF_A_POWER, kernel.powersSteeper(quantity));
  }

  /**
   * The share of each of a term's two interpolations. They err most at the closest approach, and
   * have what compression leaves there.
   */
  static double interpolation(double relief) {
    return (FAR_TERM - SHARED_OPERATORS - COMPRESSION / relief) / 2;
  }

  /** That share for a kernel, whose highest derivative decides the order. */
  static double interpolation(RealKernel kernel) {
    return interpolation(relief(kernel, kernel.quantities() - 1));
  }

  /**
   * The accuracy to ask of an interpolation that comes on top of a far term's, and has no relief.
   */
  public static double withoutRelief(RealKernel kernel, double accuracy) {
    return accuracy * (interpolation(1) / interpolation(kernel));
  }

  /**
   * The highest rung below an accuracy that is at most a share of it, as far as a scheme reaches.
   */
  public static double rung(double top, double share, Scheme scheme) {
    double accuracy = top;
    while (accuracy > share * top
        && accuracy / RUNG >= Math.max(TIGHTEST_PRECAUTION, scheme.minTolerance())) {
      accuracy /= RUNG;
    }
    return accuracy;
  }
}
