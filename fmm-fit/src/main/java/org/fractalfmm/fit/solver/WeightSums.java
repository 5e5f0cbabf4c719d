package org.fractalfmm.fit.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.engine.ErrorEstimate;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plan;
import org.fractalfmm.fit.algebra.Vectors;
import org.fractalfmm.fit.work.SumsDone;

/**
 * The sums K w of a model's weights. Those cancel, often by many digits, so the plan's tolerance
 * follows from the absolute error that is allowed, and is tightened if direct sums show a miss.
 */
public final class WeightSums {
  /** From here down a plan is linear to the rounding of doubles. */
  private static final double LOOSEST = 1e-6;

  private static final double TIGHTEST = 1e-12;

  /**
   * A model's error, over the tolerance times what its sums would be {@link #uncancelled}. It was
   * up to 0.015 for linear, and 0.15 for matern, whose many iterations repay the second plan that a
   * miss costs.
   */
  private static final double USUAL_ERROR = 0.02;

  /**
   * Below this, a guess that is too tight costs more than measuring the error of the loosest plan.
   */
  private static final double TIGHTEST_GUESS = 1e-9;

  /** A tighter plan aims at this share of the error allowed, as errors fall in steps of about 3. */
  private static final double AIM = 0.3;

  /** The most pairs that are summed directly unasked: about ten seconds. */
  private static final double MOST_PAIRS = 2e10;

  private static final int SAMPLED_PAIRS = 1024;

  private final Fmm fmm;
  private final Points sources;
  private final Points targets;
  private final List<Double> applySeconds = new ArrayList<>();
  private double planSeconds;
  private ErrorEstimate checked = new ErrorEstimate(0, 0);

  /** 0 stands for direct sums. */
  private double tolerance;

  private Plan plan;

  private WeightSums(Fmm fmm, Points sources, Points targets, double tolerance) {
    this.fmm = fmm;
    this.sources = sources;
    this.targets = targets;
    plan = planned(tolerance);
  }

  /**
   * Plans at a first guess of the tolerance.
   *
   * @param share the error that is allowed, over what the sums would be {@link #uncancelled}
   * @param loosest the most that the tolerance may be
   */
  public static WeightSums guessed(
      Fmm fmm, Points sources, Points targets, double share, double loosest) {
    double guess = share / USUAL_ERROR;
    return new WeightSums(
        fmm,
        sources,
        targets,
        Math.min(loosest, guess > TIGHTEST_GUESS && guess < LOOSEST ? guess : LOOSEST));
  }

  static WeightSums direct(Fmm fmm, Points points) {
    return new WeightSums(fmm, points, points, 0);
  }

  /** The typical sum of weights of 1 with random signs, from a sample of the pairs. */
  public static double uncancelled(Kernel kernel, Points sources, Points targets) {
    SplittableRandom random = new SplittableRandom(1);
    double[] terms = new double[targets.size() == 0 ? 0 : SAMPLED_PAIRS];
    double[] entry = new double[1];
    double[] d = new double[3];
    for (int pair = 0; pair < terms.length; pair++) {
      int target = random.nextInt(targets.size());
      int source = random.nextInt(sources.size());
      for (int axis = 0; axis < sources.dimension(); axis++) {
        d[axis] = targets.coordinate(target, axis) - sources.coordinate(source, axis);
      }
      kernel.value(d[0], d[1], d[2], entry);
      terms[pair] = entry[0];
    }
    // The sample may miss all of a short range.
    kernel.value(0, 0, 0, entry);
    return Math.hypot(entry[0], Math.sqrt(sources.size()) * Vectors.rootMeanSquare(terms));
  }

  public List<double[]> apply(List<double[]> weights) {
    long start = System.nanoTime();
    List<double[]> sums = plan.apply(weights);
    applySeconds.add((System.nanoTime() - start) * 1e-9);
    return sums;
  }

  /** The error of sums, relative to themselves, from direct sums at sampled targets. */
  public double error(double[] weights, double[] sums) {
    checked = plan.check(weights, sums);
    return checked.measured();
  }

  /**
   * Plans for an error that is smaller by a factor, and returns false if no better plan is to be
   * had.
   */
  public boolean tighten(double factor) {
    if (tolerance > TIGHTEST) {
      plan = planned(Math.max(TIGHTEST, tolerance * AIM / factor));
    } else if (tolerance > 0 && (double) sources.size() * targets.size() <= MOST_PAIRS) {
      goDirect();
    } else {
      return false;
    }
    return true;
  }

  void goDirect() {
    plan = planned(0);
  }

  public SumsDone done() {
    return new SumsDone(plan.statistics(), checked, planSeconds, List.copyOf(applySeconds));
  }

  private Plan planned(double wanted) {
    long start = System.nanoTime();
    tolerance = wanted;
    Plan made = (wanted == 0 ? fmm.scheme("direct") : fmm.tolerance(wanted)).plan(sources, targets);
    planSeconds += (System.nanoTime() - start) * 1e-9;
    return made;
  }
}
