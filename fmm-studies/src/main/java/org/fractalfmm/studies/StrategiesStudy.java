package org.fractalfmm.studies;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.studies.Panel.ChartAxis;

/** The best single threshold against the best double one with t = 1, under both schemes. */
final class StrategiesStudy {
  private StrategiesStudy() {}

  static Findings run(Bench bench) throws IOException {
    Table table = new Table();
    for (double dimension : Bench.DIMENSIONS) {
      Trees trees = bench.cantor(dimension);
      for (Cycles model : Cycles.values()) {
        Sweep single = Sweep.single(trees, model);
        Sweep levels = Sweep.levels(trees, model);
        table
            .add()
            .with("dimension", dimension)
            .with("scheme", model.scheme())
            .with("threshold", single.best().rule().threshold())
            .with("max_level", levels.best().rule().maxLevel())
            .with("single_cycles", single.best().cycles())
            .with("double_cycles", levels.best().cycles())
            .with("double_over_single", levels.best().cycles() / single.best().cycles())
            .with("single_seconds", bench.stopwatch().fastest(single).seconds())
            .with("double_seconds", bench.stopwatch().fastest(levels).seconds());
      }
    }
    List<Panel> panels = new ArrayList<>();
    for (String unit : List.of("cycles", "seconds")) {
      for (Cycles model : Cycles.values()) {
        Table rows = table.where("scheme", model.scheme());
        panels.add(
            new Panel(
                "Least cost, " + model.scheme() + " scheme",
                ChartAxis.linear("dimension"),
                ChartAxis.linear(unit),
                List.of(
                    rows.curve("single threshold", "dimension", "single_" + unit),
                    rows.curve("double threshold", "dimension", "double_" + unit))));
      }
    }
    return new Findings(table, panels, List.of());
  }
}
