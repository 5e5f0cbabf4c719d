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
  SCALING,
  INTERVAL,
  LEAVES,
  OPERATORS,
  STRATEGIES,
  DIMENSION;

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
