package org.fractalfmm.studies;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fractalfmm.studies.Panel.ChartAxis;
import org.fractalfmm.studies.Panel.Curve;

/** Cost by operator at the best l_max, as t goes from 1 to s(l_max). */
final class OperatorsStudy {
  private OperatorsStudy() {}

  static Findings run(Bench bench) throws IOException {
    Table table = new Table();
    List<Panel> panels = new ArrayList<>();
    List<Curve> seconds = new ArrayList<>();
    ChartAxis t = ChartAxis.log("t");
    for (double dimension : List.of(1.0, 2.0)) {
      Sweep sweep = Sweep.levels(bench.cantor(dimension), Cycles.CHEBYSHEV);
      int level = sweep.best().rule().maxLevel();
      for (int threshold : Sweep.thresholds(sweep.best().counts().fullestLeaf())) {
        Thresholds rule = new Thresholds(threshold, level);
        PaperCounts counts = sweep.trees().counts(rule);
        boolean timed = Integer.bitCount(threshold) == 1;
        table
            .add()
            .with("dimension", dimension)
            .with("max_level", level)
            .with("threshold", threshold)
            .with("total", sweep.model().total(counts))
            .with("m2l", sweep.model().m2l(counts))
            .with("p2p", Cycles.p2p(counts))
            .with("m2p+p2l", Cycles.m2pAndP2l(counts))
            .with("m2m+l2l", Cycles.m2mAndL2l(counts.m2m()))
            .with("p2m+l2p", Cycles.p2mAndL2p(counts))
            .with("seconds", timed ? bench.stopwatch().seconds(sweep, rule) : Double.NaN);
      }
      Table rows = table.where("dimension", dimension);
      List<Curve> curves = new ArrayList<>();
      for (String column : List.of("total", "m2l", "p2p", "m2p+p2l", "m2m+l2l", "p2m+l2p")) {
        curves.add(rows.curve(column.toUpperCase(Locale.ROOT), "threshold", column));
      }
      String name = "d = " + dimension + ", l_max = " + level;
      panels.add(new Panel(name, t, ChartAxis.linear("cycles"), curves));
      seconds.add(rows.curve(name, "threshold", "seconds"));
    }
    panels.add(new Panel("Measured", t, ChartAxis.linear("seconds"), seconds));
    return new Findings(table, panels, List.of());
  }
}
