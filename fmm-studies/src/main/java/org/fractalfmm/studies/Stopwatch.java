package org.fractalfmm.studies;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.fractalfmm.api.Points;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plan;
import org.fractalfmm.engine.Plugins;

/** Measures real plans for the Laplace kernel. What it does not measure is NaN. */
final class Stopwatch {
  /** Trees that the model puts this many times above the best are not run. */
  static final int FAR = 3;

  private static final int APPLIES = 3;

  /** How long to warm up the JIT compiler before the first measurement of a scheme. */
  private static final long WARM_UP_NANOS = 1_000_000_000L;

  /** Ends the warm-up early for tiny sums, which do not need the whole of that time. */
  private static final int MOST_WARM_UPS = 100;

  private final Plugins plugins;
  private final boolean running;
  private final Set<Cycles> warm = new HashSet<>();

  /** The fastest tree of a sweep. */
  record Fastest(double seconds, double threshold, double maxLevel) {}

  Stopwatch(Plugins plugins, boolean running) {
    this.plugins = plugins;
    this.running = running;
  }

  /**
   * Times a rule's tree as the least of a few warm applies; NaN if the model puts it far above the
   * sweep's best.
   */
  double seconds(Sweep sweep, Thresholds rule) {
    if (!running || sweep.model().total(sweep.trees().counts(rule)) > FAR * sweep.best().cycles()) {
      return Double.NaN;
    }
    Points points = sweep.trees().points();
    Plan plan =
        Fmm.kernel("laplace", plugins)
            .scheme(sweep.model().scheme())
            .order(Cycles.ORDER)
            .strategy(spec(rule))
            .plan(points);
    double[] charges = new Random(1).doubles(points.size()).toArray();
    int warmUps = warm.add(sweep.model()) ? MOST_WARM_UPS : 1;
    long begun = System.nanoTime();
    for (int i = 0; i < warmUps && System.nanoTime() - begun < WARM_UP_NANOS; i++) {
      plan.apply(charges);
    }
    long least = Long.MAX_VALUE;
    for (int i = 0; i < APPLIES; i++) {
      long start = System.nanoTime();
      plan.apply(charges);
      least = Math.min(least, System.nanoTime() - start);
    }
    return least / 1e9;
  }

  /** Runs the model's best tree, and the distinct trees whose threshold is a power of two. */
  Fastest fastest(Sweep sweep) {
    Fastest fastest = new Fastest(Double.NaN, Double.NaN, Double.NaN);
    Set<PaperCounts> seen = new HashSet<>();
    for (Sweep.Step step : sweep.steps()) {
      Thresholds rule = step.rule();
      boolean wanted = Integer.bitCount(rule.threshold()) == 1 || step.equals(sweep.best());
      double seconds = wanted && seen.add(step.counts()) ? seconds(sweep, rule) : Double.NaN;
      // This comparison ranks NaN last.
      if (Double.compare(seconds, fastest.seconds()) < 0) {
        fastest = new Fastest(seconds, rule.threshold(), rule.maxLevel());
      }
    }
    return fastest;
  }

  private static String spec(Thresholds rule) {
    return rule.equals(Thresholds.single(rule.threshold()))
        ? "single-threshold:threshold=" + rule.threshold()
        : "double-threshold:threshold=" + rule.threshold() + ",max-level=" + rule.maxLevel();
  }
}
