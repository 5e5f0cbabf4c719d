package org.fractalfmm.studies;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fractalfmm.studies.Panel.ChartAxis;

/** The best depth against 1 / d, and the logarithm of the least cost against d. */
final class DimensionStudy {
  private DimensionStudy() {}

  static Findings run(Bench bench) throws IOException {
    Table table = new Table();
    // The paper's l_opt = (log2(alpha / beta) / 2 + log2 N) / d - 1/2.
    double depthSlope =
        Math.log(bench.points() * Math.sqrt((double) Cycles.PAIR / Cycles.MATRIX)) / Math.log(2);
    for (double dimension : Bench.DIMENSIONS) {
      Sweep sweep = Sweep.levels(bench.cantor(dimension), Cycles.CHEBYSHEV);
      PaperCounts counts = sweep.best().counts();
      Stopwatch.Fastest fastest = bench.stopwatch().fastest(sweep);
      table
          .add()
          .with("dimension", dimension)
          .with("inverse_dimension", 1 / dimension)
          .with("l_opt", sweep.best().rule().maxLevel())
          .with("predicted_l_opt", depthSlope / dimension - 0.5)
          .with("ln_cycles", Math.log(sweep.best().cycles()))
          .with("ln_p2p_m2l", Math.log(Cycles.p2p(counts) + sweep.model().m2l(counts)))
          .with("predicted_ln_p2p_m2l", Math.log(predictedCost(bench.points(), dimension)))
          .with("fastest_level", fastest.maxLevel())
          .with("ln_seconds", Math.log(fastest.seconds()));
    }
    List<String> notes = new ArrayList<>();
    noteSlopes(
        table, "inverse_dimension", List.of("l_opt", "predicted_l_opt", "fastest_level"), notes);
    noteSlopes(
        table,
        "dimension",
        List.of("ln_cycles", "ln_p2p_m2l", "predicted_ln_p2p_m2l", "ln_seconds"),
        notes);
    ChartAxis d = ChartAxis.linear("dimension");
    return new Findings(
        table,
        List.of(
            new Panel(
                "Best depth; dashed: the paper's model",
                ChartAxis.linear("1 / dimension"),
                ChartAxis.linear("l_opt"),
                List.of(
                    table.curve("counted", "inverse_dimension", "l_opt"),
                    table.curve("model", "inverse_dimension", "predicted_l_opt").asPrediction(),
                    table.curve("fastest measured", "inverse_dimension", "fastest_level"))),
            new Panel(
                "Least cost; dashed: the paper's model",
                d,
                ChartAxis.linear("ln(cycles)"),
                List.of(
                    table.curve("P2P + M2L", "dimension", "ln_p2p_m2l"),
                    table.curve("model", "dimension", "predicted_ln_p2p_m2l").asPrediction(),
                    table.curve("all operators", "dimension", "ln_cycles"))),
            new Panel(
                "Measured",
                d,
                ChartAxis.linear("ln(seconds)"),
                List.of(table.curve("fastest", "dimension", "ln_seconds")))),
        notes);
  }

  /** The leading term of the paper's cost_opt: 2 sqrt(alpha beta) N 3^d 2^(d/2). */
  private static double predictedCost(int points, double dimension) {
    return 2
        * Math.sqrt((double) Cycles.PAIR * Cycles.MATRIX)
        * points
        * Math.pow(3 * Math.sqrt(2), dimension);
  }

  private static void noteSlopes(Table table, String x, List<String> columns, List<String> notes) {
    for (String y : columns) {
      double slope = table.slope(x, y);
      if (!Double.isNaN(slope)) {
        notes.add(String.format(Locale.ROOT, "slope of %s against %s: %.3f", y, x, slope));
      }
    }
  }
}
