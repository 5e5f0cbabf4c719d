package org.fractalfmm.engine.plan;

import java.util.List;
import java.util.Locale;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.engine.operators.BandOrders;
import org.fractalfmm.engine.operators.LevelPlanner;
import org.fractalfmm.engine.operators.TreeOperators;
import org.fractalfmm.engine.passes.Passes;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;

/** The planner's stage that gives each level its order and its M2L operators. */
public final class OperatorStage {
  TreeOperators choose(
      SumRequest sum, SumRequest whole, Geometry geometry, CostModel costs, BandOrders orders) {
    Workers workers = sum.settings().workers();
    if (geometry.tree().size() == 1 || sum.sources().size() == 0 || sum.targets().size() == 0) {
      return TreeOperators.none(geometry, workers);
    }
    List<VListSummary> vLists = VListSummary.byLevel(geometry, costs.nodes(), workers);
    ProgressMeter meter = new ProgressMeter(sum.settings().progress(), "plan", 0.2, 0.9);
    meter.reach(0);
    return new LevelPlanner(sum, whole, geometry, costs, orders, vLists).plan(meter);
  }

  /** Refuses a plan whose unresolved levels leave it direct sums of many minutes. */
  void refuseIfEndless(Settings settings, Passes passes, CostModel costs) {
    List<Integer> unresolved = passes.operators().unresolved();
    double pairs = (double) passes.directPairs();
    if (!unresolved.isEmpty() && !costs.affords(pairs)) {
      throw new ToleranceException(
          String.format(
              Locale.ROOT,
              "the kernel %s oscillates, has a kink or decays too sharply for the scheme %s to resolve it between cells of width %.3g, and summing %.1e pairs directly would take long: loosen the tolerance, or choose the scheme direct and wait",
              settings.kernel().label(),
              settings.scheme().label(),
              passes.geometry().tree().width(unresolved.get(0)),
              pairs));
    }
  }
}
