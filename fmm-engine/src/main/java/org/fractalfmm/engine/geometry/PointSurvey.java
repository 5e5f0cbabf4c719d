package org.fractalfmm.engine.geometry;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.strategy.Cell;
import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.api.strategy.Survey;
import org.fractalfmm.tree.Occupancy;

/** What a strategy may know before the tree is built. Boxes are counted only if it asks. */
public record PointSurvey(
    Points sources, Points targets, Costs costs, Supplier<Occupancy> occupancy) implements Survey {
  private record Root(int level, int sources, int targets) implements Cell {}

  public PointSurvey(Points sources, Points targets, Costs costs) {
    this(sources, targets, costs, Suppliers.memoize(() -> Occupancy.of(sources)));
  }

  @Override
  public int dimension() {
    return sources.dimension();
  }

  @Override
  public Cell root() {
    return new Root(0, sources.size(), targets.size());
  }

  @Override
  public double fractalDimension() {
    return occupancy.get().dimension();
  }

  @Override
  public double startLevel() {
    return occupancy.get().startLevel(sources, targets);
  }
}
