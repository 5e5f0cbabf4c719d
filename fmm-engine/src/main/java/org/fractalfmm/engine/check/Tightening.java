package org.fractalfmm.engine.check;

import java.util.Locale;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.engine.operators.ErrorBudget;

/** What follows from a measured error, on one machine or many: accept it, tighten, or give up. */
public final class Tightening {
  public static final int MOST_PLANS = 4;

  /** A sampled error is itself uncertain, so it must clear the tolerance by this factor. */
  private static final double MARGIN = 0.7;

  /**
   * The next plan aims at this share of the tolerance, as the last may have been well within its
   * own.
   */
  private static final double AIM = 0.2;

  private Tightening() {}

  /**
   * The error that must meet the tolerance: the 2-norm's, or the worst target's share of its
   * promise.
   */
  public static double judged(Measurement measured) {
    return Math.max(measured.error(), measured.worstTarget() / ErrorBudget.EVERY_TARGET);
  }

  /** The margin is waived for the last attempt. */
  public static boolean accepts(double measured, double goal, boolean last) {
    return measured <= (last ? goal : MARGIN * goal);
  }

  /** The tolerance to plan for after a miss. */
  public static double next(double planned, double measured, double goal) {
    return planned * AIM * goal / measured;
  }

  public static ToleranceException miss(double measured, double goal, String cause) {
    return new ToleranceException(
        String.format(
            Locale.ROOT,
            "the measured error is %.1e, but the tolerance is %.1e: %s",
            measured,
            goal,
            cause));
  }

  /** How far rounding alone limits some results, in words. */
  public static String rounding(Measurement measured) {
    return String.format(
        Locale.ROOT, "rounding alone leaves each sum uncertain by about %.1e", measured.floor());
  }
}
