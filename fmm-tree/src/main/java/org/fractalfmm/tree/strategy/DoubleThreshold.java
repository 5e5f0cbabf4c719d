package org.fractalfmm.tree.strategy;

import java.util.List;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.strategy.Cell;
import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.api.strategy.Strategy;
import org.fractalfmm.api.strategy.StrategyProvider;
import org.fractalfmm.api.strategy.Survey;

/** The paper's rule: divide a cell that is above a deepest level and holds more than t points. */
public final class DoubleThreshold implements StrategyProvider {
  @Override
  public String name() {
    return "double-threshold";
  }

  @Override
  public String description() {
    return "divides every cell with more than a threshold of points, down to a deepest level";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.integer("threshold", "the most points in a leaf above the deepest level")
            .atLeast(1)
            .withDefault(1),
        Parameter.integer("max-level", "the deepest level; from the dimension unless given")
            .atLeast(0)
            .optional());
  }

  @Override
  public Strategy create(Arguments arguments) {
    long threshold = arguments.integer("threshold");
    if (arguments.has("max-level")) {
      return rule(threshold, arguments.integer("max-level"));
    }
    return new Strategy() {
      @Override
      public boolean divides(Cell cell) {
        throw new IllegalStateException("double-threshold has no max-level before tunedFor");
      }

      @Override
      public Strategy tunedFor(Survey survey) {
        return rule(threshold, optimalLevel(survey));
      }
    };
  }

  private static Strategy rule(long threshold, long maxLevel) {
    return cell -> cell.level() < maxLevel && cell.points() > threshold;
  }

  /**
   * The paper's l_opt = log2(alpha / beta) / (2 d) + log2(N) / d - 1/2, counted from the level that
   * the set fills. Points too few to have a dimension are taken to fill their box.
   */
  private static long optimalLevel(Survey survey) {
    double points = Math.sqrt((double) survey.root().sources() * survey.root().targets());
    if (points == 0) {
      return 0;
    }
    double d = survey.fractalDimension() > 0 ? survey.fractalDimension() : survey.dimension();
    Costs costs = survey.costs();
    double alpha = costs.pair();
    // A cell's own work is spread over its 6^d - 3^d translations.
    double beta =
        costs.translation() + costs.cell() / (StrictMath.pow(6, d) - StrictMath.pow(3, d));
    double level = StrictMath.log(points * Math.sqrt(alpha / beta)) / (d * StrictMath.log(2)) - 0.5;
    return Math.max(0, Math.round(survey.startLevel() + level));
  }
}
