package org.fractalfmm.engine.check;

import java.util.Locale;
import org.fractalfmm.api.ToleranceException;

/** What follows from a measured error, on one machine or many: accept it, tighten, or give up. */
public final class Tightening {
  public static final int MOST_PLANS = 4;

  /** A sampled error is itself uncertain, so it must clear the tolerance by this factor. */
  private static final double MARGIN = 0.7;

  private Tightening() {}

  /** The margin is waived for the last attempt. */
  public static boolean accepts(double measured, double goal, boolean last) {
    return measured <= (last ? goal : MARGIN * goal);
  }

  /** The tolerance to plan for after a miss. */
  public static double next(double planned, double measured, double goal) {
    return planned * 0.2 * goal / measured;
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
}
