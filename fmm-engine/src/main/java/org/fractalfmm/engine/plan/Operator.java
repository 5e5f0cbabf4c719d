package org.fractalfmm.engine.plan;

import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.accuracy.CostModel;
import org.fractalfmm.engine.accuracy.LevelPlanner;
import org.fractalfmm.engine.direct.NearField;
import org.fractalfmm.engine.far.FarField;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.layout.Layout;
import org.fractalfmm.engine.layout.Meter;

/** The linear map from charges to results: the whole algorithm, on one screen. */
public record Operator(
    Layout layout,
    LevelPlanner.Outcome outcome,
    RealKernel kernel,
    FarField far,
    NearField near,
    Workers workers) {
  public List<double[]> apply(List<double[]> charges, Meter meter) {
    double farShare = outcome.order() > 0 ? 0.5 : 0;
    List<double[]> results = new ArrayList<>();
    for (int first = 0; first < charges.size(); first += CostModel.MOST_SIDES) {
      List<double[]> group =
          charges.subList(first, Math.min(charges.size(), first + CostModel.MOST_SIDES));
      double[][] sorted = layout.sources().sort(group, kernel.columns(), workers);
      double[][] sums = new double[group.size() * kernel.rows()][layout.targets().slots()];
      Meter part =
          meter.part(
              (double) first / charges.size(), (double) (first + group.size()) / charges.size());
      far.run(sorted, sums, workers, part.part(0, farShare)); // P2M, M2M, M2L, P2L, L2L, L2P, M2P
      near.run(sorted, sums, part.part(farShare, 1).counting(workers)); // P2P
      results.addAll(layout.targets().unsort(sums, kernel.rows(), workers));
    }
    meter.reach(1);
    return List.copyOf(results);
  }
}
