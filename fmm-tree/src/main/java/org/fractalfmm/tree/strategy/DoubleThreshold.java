package org.fractalfmm.tree.strategy;

import java.util.List;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.strategy.Strategy;
import org.fractalfmm.api.strategy.StrategyProvider;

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
        Parameter.integer("max-level", "the deepest level").atLeast(0).withDefault(4));
  }

  @Override
  public Strategy create(Arguments arguments) {
    long threshold = arguments.integer("threshold");
    long maxLevel = arguments.integer("max-level");
    return cell -> cell.level() < maxLevel && cell.points() > threshold;
  }
}
