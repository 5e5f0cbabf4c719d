package org.fractalfmm.studies;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.engine.Plugins;

/** The paper's experiments. */
public enum Study {
  SCALING("Cost against the number of points", Study.N, Study.T, Study.CYCLES),
  INTERVAL("The range of thresholds that cost least", Study.N, Study.T),
  LEAVES(
      "The fullest leaf against the tree's depth",
      Study.L_MAX,
      "s: the points in the fullest leaf",
      Study.N,
      "l: a level",
      Study.D),
  OPERATORS(
      "Each operator's cost against the threshold",
      Study.T,
      Study.CYCLES,
      Study.D,
      Study.L_MAX,
      "P, M, L: points, multipole and local expansions, so M2L is multipole to local"),
  STRATEGIES(
      "One threshold against two",
      "single: a limit on a leaf's points",
      "double: one on the depth too",
      Study.DIMENSION_IS,
      Study.CYCLES),
  DIMENSION(
      "The best depth and its cost against the dimension",
      "l_opt: the depth that costs least",
      Study.DIMENSION_IS,
      Study.CYCLES);

  private static final String N = "N: the number of points";
  private static final String T = "t: the threshold, the most points in a leaf";
  private static final String D = "d: the set's fractal dimension";
  private static final String L_MAX = "l_max: the deepest level";
  private static final String CYCLES = "cycles: the paper's model of processor time";
  private static final String DIMENSION_IS = "dimension: the set's fractal dimension";

  private final String title;
  private final String symbols;

  Study(String title, String... symbols) {
    this.title = title;
    this.symbols = String.join("; ", symbols);
  }

  public String title() {
    return title;
  }

  /** What the symbols in its charts stand for. */
  public String symbols() {
    return symbols;
  }

  static final int FEWEST_POINTS = 100;

  /** The names that {@link #named} takes. */
  public static List<String> names() {
    return Arrays.stream(values()).map(study -> study.name().toLowerCase(Locale.ROOT)).toList();
  }

  public static Study named(String name) {
    if (!names().contains(name)) {
      throw new BadInputException(
          "there is no study \"%s\"; choose one of %s".formatted(name, String.join(", ", names())));
    }
    return values()[names().indexOf(name)];
  }

  /** Runs the experiment on this many points, and if it is timed, real plans too. */
  public Findings run(int points, boolean timed) throws IOException {
    if (points < FEWEST_POINTS) {
      throw new BadInputException(
          "the number of points is " + points + ", but a study needs at least " + FEWEST_POINTS);
    }
    Plugins plugins = Plugins.builtIn();
    Bench bench = new Bench(plugins, points, new Stopwatch(plugins, timed));
    Findings findings =
        switch (this) {
          case SCALING -> ScalingStudy.run(bench);
          case INTERVAL -> IntervalStudy.run(bench);
          case LEAVES -> LeavesStudy.run(bench);
          case OPERATORS -> OperatorsStudy.run(bench);
          case STRATEGIES -> StrategiesStudy.run(bench);
          case DIMENSION -> DimensionStudy.run(bench);
        };
    List<String> notes = new ArrayList<>(findings.notes());
    if (timed) {
      notes.add("not timed: trees modelled at over " + Stopwatch.FAR + " times the best cost");
    }
    return new Findings(findings.table(), findings.panels(), notes);
  }
}
