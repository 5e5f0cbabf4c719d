package org.fractalfmm.engine;

import java.util.List;
import java.util.function.Supplier;
import org.fractalfmm.engine.check.Tightening;
import org.fractalfmm.engine.plan.Planner;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;

/** The outcome of {@link Fmm#evaluate}: sums whose measured error met the tolerance. */
public final class Evaluation {

  /** Below this, rounding leaves a tighter plan nothing to gain. */
  private static final double TIGHTEST = 1e-13;

  private final Plan plan;
  private final List<double[]> results;
  private final ErrorEstimate error;
  private final double planSeconds;
  private final double applySeconds;
  private final int attempts;

  private Evaluation(
      Supplier<Plan> planning, List<double[]> charges, double earlierSeconds, int attempts) {
    long start = System.nanoTime();
    plan = planning.get();
    long planned = System.nanoTime();
    results = plan.apply(charges);
    applySeconds = (System.nanoTime() - planned) * 1e-9;
    planSeconds = earlierSeconds + (planned - start) * 1e-9;
    error = plan.check(charges, results);
    this.attempts = attempts;
  }

  /** Plans, applies and checks; after a miss tightens the plan, and at last sums directly. */
  static Evaluation of(Supplier<Planner> planner, SumRequest sum, List<double[]> charges) {
    Settings settings = sum.settings();
    double goal = settings.tolerance();
    double tolerance = goal;
    double seconds = 0;
    for (int attempt = 1; ; attempt++) {
      double planned = tolerance;
      Evaluation tried =
          new Evaluation(
              () ->
                  Plan.of(
                      sum,
                      () ->
                          planned > 0
                              ? planner.get().plan(sum.tightenedTo(planned))
                              : planner.get().direct(sum)),
              charges,
              seconds,
              attempt);
      double measured = tried.error.measured();
      boolean last = planned == 0 || settings.order().isPresent();
      if (Tightening.accepts(measured, goal, last)) {
        return tried;
      }
      if (last) {
        throw Tightening.miss(
            measured,
            goal,
            planned == 0
                ? "the sums cancel so far that rounding alone is more, or lie below 1e-308, even when every pair is summed directly"
                : "the order is fixed at "
                    + settings.order().getAsInt()
                    + "; raise it, or leave it to follow from the tolerance");
      }
      seconds = tried.planSeconds;
      if (attempt < Tightening.MOST_PLANS && planned > TIGHTEST) {
        tolerance = Math.max(TIGHTEST, Tightening.next(planned, measured, goal));
      } else if (planner.get().affordsDirect(sum)) {
        tolerance = 0;
      } else {
        throw Tightening.miss(
            measured,
            goal,
            "the sums cancel too far for the tightest plan; loosen the tolerance, or choose the scheme direct and wait");
      }
    }
  }

  /** {@return the plan that met the tolerance} */
  public Plan plan() {
    return plan;
  }

  /** {@return one array for each right-hand side, laid out as {@link Plan} describes} */
  public List<double[]> results() {
    return results;
  }

  /** {@return the error that was measured against direct sums} */
  public ErrorEstimate error() {
    return error;
  }

  /** {@return the seconds spent planning, over all attempts} */
  public double planSeconds() {
    return planSeconds;
  }

  /** {@return the seconds of the apply that gave the results} */
  public double applySeconds() {
    return applySeconds;
  }

  /** {@return the number of plans that were tried} */
  public int attempts() {
    return attempts;
  }
}
