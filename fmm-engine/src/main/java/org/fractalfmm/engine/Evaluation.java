package org.fractalfmm.engine;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fractalfmm.engine.check.Measurement;
import org.fractalfmm.engine.check.Tightening;
import org.fractalfmm.engine.operators.OperatorStore;
import org.fractalfmm.engine.periodic.PlannedSum;
import org.fractalfmm.engine.plan.Planner;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;

/** The outcome of {@link Fmm#evaluate}: sums whose measured error met the tolerance. */
public final class Evaluation {

  /** Below this, rounding leaves a tighter plan nothing to gain. */
  private static final double TIGHTEST = 1e-13;

  private final Plan plan;
  private final List<double[]> results;
  private final Measurement measured;
  private final double planSeconds;
  private final double applySeconds;
  private final int attempts;
  private final boolean background;

  private Evaluation(
      Supplier<Plan> planning, List<double[]> charges, double earlierSeconds, int attempts) {
    long start = System.nanoTime();
    plan = planning.get();
    long planned = System.nanoTime();
    results = plan.apply(charges);
    applySeconds = (System.nanoTime() - planned) * 1e-9;
    planSeconds = earlierSeconds + (planned - start) * 1e-9;
    measured = plan.measure(charges, results);
    background = charges.stream().anyMatch(plan::hasBackground);
    this.attempts = attempts;
  }

  /** Plans, applies and checks; after a miss tightens the plan, and at last sums directly. */
  static Evaluation of(
      Supplier<Planner> planner, OperatorStore store, SumRequest sum, List<double[]> charges) {
    Settings settings = sum.settings();
    double goal = settings.tolerance();
    double tightest = Math.max(TIGHTEST, settings.scheme().value().minTolerance());
    // A tolerance of 0 stands for direct sums with the exact kernel.
    double tolerance = settings.hasFarField(sum.dimension()) ? sum.tolerance() : 0;
    double seconds = 0;
    for (int attempt = 1; ; attempt++) {
      SumRequest planned = sum.tightenedTo(tolerance);
      boolean direct = tolerance == 0;
      Function<Planner, PlannedSum> method =
          given -> direct ? given.direct(sum, store) : given.plan(planned, store);
      Evaluation tried =
          new Evaluation(() -> Plan.of(sum, planner, store, method), charges, seconds, attempt);
      boolean last = direct || settings.order().isPresent();
      // Where nothing can be tightened, the 2-norm alone decides, and the worst target is reported.
      double error = last ? tried.measured.error() : Tightening.judged(tried.measured);
      if (Tightening.accepts(error, goal, last)) {
        return tried;
      }
      if (last) {
        throw Tightening.miss(
            error,
            goal,
            direct
                ? "even when every pair is summed directly, the sums cancel too far or lie below 1e-308; "
                    + Tightening.rounding(tried.measured)
                    + "; loosen the tolerance"
                : "the order is fixed at "
                    + settings.order().getAsInt()
                    + "; raise it, or leave it to follow from the tolerance");
      }
      seconds = tried.planSeconds;
      if (attempt < Tightening.MOST_PLANS
          && tolerance > tightest
          && (tried.plan.statistics().leaves() > 1 || sum.cell() != null)) {
        tolerance = Math.max(tightest, Tightening.next(tolerance, error, goal));
      } else if (planner.get().affordsDirect(sum)) {
        tolerance = 0;
      } else {
        throw Tightening.miss(
            error,
            goal,
            "the sums cancel too far for the tightest plan, and "
                + Tightening.rounding(tried.measured)
                + "; loosen the tolerance, or choose the scheme direct and wait");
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
    return new ErrorEstimate(measured.reported(), measured.samples());
  }

  /**
   * Tells how well the worst sampled target did. The promise is ten times the tolerance.
   *
   * @return its error over the sum of the magnitudes of its own terms
   */
  public double worstTarget() {
    return measured.worstTarget();
  }

  /**
   * Tells how far rounding limits the results, however they are summed.
   *
   * @return the absolute error that it gives one target, in the root mean square
   */
  public double roundingFloor() {
    return measured.floor();
  }

  /**
   * Tells whether some results are all zero although their terms are not. They may vanish by
   * symmetry, or be lost in rounding. All that is known is that they lie within about the {@link
   * #roundingFloor}, so their {@link #error} is given as 1.
   *
   * @return true if so, for the values or the gradients of any right-hand side
   */
  public boolean lostInRounding() {
    return measured.lost();
  }

  /**
   * {@return whether a periodic sum has a net charge, for any right-hand side, that a uniform
   * background cancels}
   */
  public boolean hasBackground() {
    return background;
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
