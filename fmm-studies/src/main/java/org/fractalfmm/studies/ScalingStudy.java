package org.fractalfmm.studies;

import java.io.IOException;
import java.util.List;
import org.fractalfmm.studies.Panel.ChartAxis;

/** Cost against N: on the spiral beside direct sums, and on long chains with and without jumps. */
final class ScalingStudy {
  /** The most steps of the chains set: doubles cannot tell the points of a later step apart. */
  private static final int CHAIN_STEPS = 5;

  private ScalingStudy() {}

  static Findings run(Bench bench) throws IOException {
    Table table = new Table();
    addSpiral(bench, table);
    addChains(bench, table);
    Table spiral = table.where("set", "spiral");
    Table chains = table.where("set", "chains");
    ChartAxis n = ChartAxis.log("N");
    return new Findings(
        table,
        List.of(
            new Panel(
                "Spiral, best threshold",
                n,
                ChartAxis.log("cycles"),
                List.of(
                    spiral.curve("FMM", "n", "cycles"),
                    spiral.curve("direct sums", "n", "direct_cycles"))),
            new Panel(
                "Long chains, t = 1",
                n,
                ChartAxis.linear("cycles a point"),
                List.of(
                    chains.curve("modified FMM", "n", "cycles_a_point"),
                    chains.curve("basic FMM", "n", "basic_cycles_a_point"))),
            new Panel(
                "Spiral, measured",
                n,
                ChartAxis.log("seconds"),
                List.of(spiral.curve("FMM", "n", "seconds")))),
        List.of());
  }

  private static void addSpiral(Bench bench, Table table) throws IOException {
    for (int n : bench.sizes(1)) {
      Sweep sweep = Sweep.single(new Trees(bench.generate("spiral:n=" + n), 0), Cycles.CHEBYSHEV);
      row(table, "spiral", sweep.best().rule(), sweep.best().counts())
          .with("direct_cycles", (double) Cycles.PAIR * n * n)
          .with("seconds", bench.stopwatch().fastest(sweep).seconds());
    }
  }

  /** Adds the modelled cost on long chains. It is not timed, since the engine has no basic FMM. */
  private static void addChains(Bench bench, Table table) throws IOException {
    for (int steps = 1; steps <= CHAIN_STEPS && 1 << steps <= bench.points(); steps++) {
      Thresholds rule = Thresholds.single(1);
      PaperCounts counts = new Trees(bench.generate("chains:dim=1,steps=" + steps), 0).counts(rule);
      double basic =
          Cycles.CHEBYSHEV.total(counts) + Cycles.m2mAndL2l(counts.basicM2m() - counts.m2m());
      row(table, "chains", rule, counts)
          .with("basic_m2m", counts.basicM2m())
          .with("basic_cycles_a_point", basic / counts.points());
    }
  }

  private static Table.Row row(Table table, String set, Thresholds rule, PaperCounts counts) {
    double cycles = Cycles.CHEBYSHEV.total(counts);
    return table
        .add()
        .with("set", set)
        .with("n", counts.points())
        .with("threshold", rule.threshold())
        .with("depth", counts.depth())
        .with("m2m", counts.m2m())
        .with("cycles", cycles)
        .with("cycles_a_point", cycles / counts.points());
  }
}
