package org.fractalfmm.tree.strategy;

import java.util.List;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.strategy.Strategy;
import org.fractalfmm.api.strategy.StrategyProvider;

/** The usual rule: divide a cell that holds more than a threshold of points. */
public final class SingleThreshold implements StrategyProvider {
  @Override
  public String name() {
    return "single-threshold";
  }

  @Override
  public String description() {
    return "divides every cell with more than a threshold of points";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.integer("threshold", "the most points in a leaf").atLeast(1).withDefault(256));
  }

  @Override
  public Strategy create(Arguments arguments) {
    long threshold = arguments.integer("threshold");
    return cell -> cell.points() > threshold;
  }
}
