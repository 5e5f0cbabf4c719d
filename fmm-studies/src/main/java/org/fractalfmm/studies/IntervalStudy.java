package org.fractalfmm.studies;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.studies.Panel.ChartAxis;

/** The interval of optimal single thresholds against N. */
final class IntervalStudy {
  private IntervalStudy() {}

  static Findings run(Bench bench) throws IOException {
    Table table = new Table();
    List<Panel> panels = new ArrayList<>();
    for (String set : List.of("uniform", "spiral")) {
      for (int n : bench.sizes(2)) {
        Sweep sweep = Sweep.single(new Trees(bench.generate(set + ":n=" + n), 0), Cycles.CHEBYSHEV);
        List<Sweep.Step> optimal = sweep.optimal();
        Stopwatch.Fastest fastest = bench.stopwatch().fastest(sweep);
        table
            .add()
            .with("set", set)
            .with("n", n)
            .with("lowest_threshold", optimal.get(optimal.size() - 1).rule().threshold())
            .with("highest_threshold", optimal.get(0).rule().threshold())
            .with("depth", sweep.best().counts().depth())
            .with("cycles", sweep.best().cycles())
            .with("fastest_threshold", fastest.threshold())
            .with("seconds", fastest.seconds());
      }
      Table rows = table.where("set", set);
      panels.add(
          new Panel(
              "Optimal thresholds, " + set,
              ChartAxis.log("N"),
              ChartAxis.linear("t"),
              List.of(
                  rows.curve("lowest", "n", "lowest_threshold"),
                  rows.curve("highest", "n", "highest_threshold"),
                  rows.curve("fastest measured", "n", "fastest_threshold"))));
    }
    return new Findings(table, panels, List.of());
  }
}
