package org.fractalfmm.studies;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Ever finer trees of one point set, until no finer one can be near the best. */
record Sweep(Trees trees, Cycles model, List<Step> steps) {
  /** A cost within this factor of the least counts as optimal. */
  static final double NEAR = 1.02;

  /**
   * The largest threshold to try. A leaf this full costs 86,000 cycles a point by itself, more than
   * any best tree.
   */
  private static final int LARGEST_THRESHOLD = 4096;

  private static final int STEPS_AN_OCTAVE = 4;

  /** One tree and its modelled cost. */
  record Step(Thresholds rule, PaperCounts counts, double cycles) {}

  /** The conventional rule, over t. */
  static Sweep single(Trees trees, Cycles model) {
    List<Thresholds> rules = new ArrayList<>();
    for (int threshold : thresholds(Math.min(trees.points().size(), LARGEST_THRESHOLD))) {
      rules.add(0, Thresholds.single(threshold));
    }
    Sweep sweep = new Sweep(trees, model, new ArrayList<>());
    for (Thresholds rule : rules) {
      if (sweep.isPast(sweep.add(rule))) {
        break;
      }
    }
    return sweep;
  }

  /** The paper's double threshold, over l_max with t = 1. */
  static Sweep levels(Trees trees, Cycles model) {
    Sweep sweep = new Sweep(trees, model, new ArrayList<>());
    for (int level = 0; ; level++) {
      Step step = sweep.add(new Thresholds(1, level));
      if (sweep.isPast(step) || step.counts().depth() < level) {
        return sweep;
      }
    }
  }

  /** Thresholds from 1 to the largest, evenly spaced in their logarithm. */
  static List<Integer> thresholds(int largest) {
    List<Integer> all = new ArrayList<>();
    for (double i = 0; Math.pow(2, i / STEPS_AN_OCTAVE) < largest; i++) {
      all.add((int) Math.round(Math.pow(2, i / STEPS_AN_OCTAVE)));
    }
    all.add(largest);
    return all.stream().distinct().toList();
  }

  Step best() {
    return Collections.min(steps, Comparator.comparingDouble(Step::cycles));
  }

  /** The unbroken run of optimal steps around the best, coarsest first. */
  List<Step> optimal() {
    double limit = NEAR * best().cycles();
    int from = steps.indexOf(best());
    int to = from;
    while (from > 0 && steps.get(from - 1).cycles() <= limit) {
      from--;
    }
    while (to < steps.size() && steps.get(to).cycles() <= limit) {
      to++;
    }
    return steps.subList(from, to);
  }

  private Step add(Thresholds rule) {
    PaperCounts counts = trees.counts(rule);
    Step step = new Step(rule, counts, model.total(counts));
    steps.add(step);
    return step;
  }

  private boolean isPast(Step step) {
    return model.floor(step.counts()) > NEAR * best().cycles();
  }
}
