package org.fractalfmm.engine.plan;

import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.api.strategy.Strategy;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.PointSurvey;
import org.fractalfmm.engine.settings.SumRequest;

/** The planner's stage that sorts the points into a tree, and finds its lists. */
public final class TreeStage {
  /** The tree that the strategy chooses at these costs. */
  Geometry build(SumRequest sum, Costs costs) {
    Strategy strategy = sum.settings().strategy().value();
    return build(sum, strategy.tunedFor(new PointSurvey(sum.sources(), sum.targets(), costs)));
  }

  /** The root alone, in which every pair is near. */
  Geometry oneLeaf(SumRequest sum) {
    return build(sum, cell -> false);
  }

  private static Geometry build(SumRequest sum, Strategy strategy) {
    return Geometry.of(sum.sources(), sum.targets(), strategy, sum.settings().workers());
  }
}
