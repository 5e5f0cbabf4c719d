package org.fractalfmm.studies;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.studies.Panel.ChartAxis;
import org.fractalfmm.studies.Panel.Curve;

/** The fullest leaf s(l_max) of Cantor sets, against the paper's N / 2^(l d). */
final class LeavesStudy {
  private LeavesStudy() {}

  static Findings run(Bench bench) throws IOException {
    Table table = new Table();
    List<Curve> sizes = new ArrayList<>();
    List<Curve> seconds = new ArrayList<>();
    for (double dimension : List.of(1.0, 1.5, 2.0, 2.5, 3.0)) {
      Sweep sweep = Sweep.levels(bench.cantor(dimension), Cycles.CHEBYSHEV);
      for (Sweep.Step step : sweep.steps()) {
        int level = step.rule().maxLevel();
        table
            .add()
            .with("dimension", dimension)
            .with("max_level", level)
            .with("fullest_leaf", step.counts().fullestLeaf())
            .with("predicted", bench.points() / Math.pow(2, level * dimension))
            .with("cycles", step.cycles())
            .with("seconds", bench.stopwatch().seconds(sweep, step.rule()));
      }
      Table rows = table.where("dimension", dimension);
      String name = "d = " + dimension;
      sizes.add(rows.curve(name, "max_level", "fullest_leaf"));
      sizes.add(rows.curve(name + ", predicted", "max_level", "predicted").asPrediction());
      seconds.add(rows.curve(name, "max_level", "seconds"));
    }
    ChartAxis level = ChartAxis.linear("l_max");
    return new Findings(
        table,
        List.of(
            new Panel("Fullest leaf; dashed: N / 2^(l d)", level, ChartAxis.log("s(l_max)"), sizes),
            new Panel("Measured", level, ChartAxis.log("seconds"), seconds)),
        List.of());
  }
}
