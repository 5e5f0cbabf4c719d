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

/** The linear map from charges to results: the whole algorithm, on one screen. */
public record Operator(
    Layout layout,
    LevelPlanner.Outcome outcome,
    RealKernel kernel,
    FarField far,
    NearField near,
    Workers workers) {
  public List<double[]> apply(List<double[]> charges) {
    List<double[]> results = new ArrayList<>();
    for (int first = 0; first < charges.size(); first += CostModel.MOST_SIDES) {
      List<double[]> group =
          charges.subList(first, Math.min(charges.size(), first + CostModel.MOST_SIDES));
      double[][] sorted = layout.sources().sort(group, kernel.columns(), workers);
      double[][] sums = new double[group.size() * kernel.rows()][layout.targets().slots()];
      far.run(sorted, sums, workers); // P2M, M2M, M2L, P2L, L2L, L2P, M2P
      near.run(sorted, sums, workers); // P2P
      results.addAll(layout.targets().unsort(sums, kernel.rows(), workers));
    }
    return List.copyOf(results);
  }
}
