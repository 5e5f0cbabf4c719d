package org.fractalfmm.engine.plan;

import java.util.List;
import java.util.Locale;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.LevelOperators;
import org.fractalfmm.engine.operators.LevelPlanner;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;
import org.fractalfmm.tree.Tree;

/** The planner's stage that gives each level its order and its M2L operators. */
public final class OperatorStage {
  LevelPlanner.Levels choose(
      SumRequest sum, RealKernel kernel, Geometry geometry, CostModel costs) {
    Settings settings = sum.settings();
    if (geometry.tree().size() == 1) {
      return none(sum, geometry);
    }
    return new LevelPlanner(
            geometry,
            kernel,
            settings.scheme().value(),
            sum.tolerance(),
            settings.order(),
            costs,
            settings.workers())
        .plan(level -> refuseIfEndless(settings, level, geometry.tree(), costs));
  }

  /** The one level of a tree that is a single leaf. */
  LevelPlanner.Levels none(SumRequest sum, Geometry geometry) {
    VListSummary root = VListSummary.of(geometry, 0, sum.settings().workers());
    return new LevelPlanner.Levels(List.of(new LevelOperators(root, null, null, false, false)), 0);
  }

  private static void refuseIfEndless(
      Settings settings, VListSummary level, Tree tree, CostModel costs) {
    double pairs = level.totalPointPairs();
    if (!costs.affords(pairs)) {
      throw new ToleranceException(
          String.format(
              Locale.ROOT,
              "the kernel %s oscillates, has a kink or decays too sharply for the scheme %s to resolve it between cells of width %.3g, and summing those %.1e pairs directly would take long: loosen the tolerance, or choose the scheme direct and wait",
              settings.kernel().label(),
              settings.scheme().label(),
              tree.width(level.level()),
              pairs));
    }
  }
}
