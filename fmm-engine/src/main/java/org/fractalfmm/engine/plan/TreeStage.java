package org.fractalfmm.engine.plan;

import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.api.strategy.Strategy;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.PointSurvey;
import org.fractalfmm.engine.settings.SumRequest;
import org.fractalfmm.tree.Balance;
import org.fractalfmm.tree.Tiling;
import org.fractalfmm.tree.Tree;

/** The planner's stage that sorts the points into a tree, and finds its lists. */
public final class TreeStage {
  /**
   * The tree that the strategy chooses at these costs. If the root can be the periodic cell, the
   * lists wrap around it.
   */
  Geometry build(SumRequest sum, Costs costs) {
    Points sources = sum.sources();
    Points targets = sum.targets();
    Workers workers = sum.settings().workers();
    Strategy given = sum.settings().strategy().value();
    Strategy tuned = given.tunedFor(new PointSurvey(sources, targets, costs));
    ReducedCell cell = sum.cell();
    if (cell != null && cell.isCube() && Tree.fits(cell.edge(), sources, targets)) {
      Tree tree = Tree.ofWidth(cell.edge(), sources, targets, tuned, workers);
      return Geometry.of(tree, new Tiling(cell.cubeEdges()), sources, targets, workers);
    }
    return geometry(
        sum,
        given.followsCosts()
            ? Balance.tree(sources, targets, tuned, costs, workers)
            : Tree.build(sources, targets, tuned, workers));
  }

  /** The root alone, in which every pair is near. */
  Geometry oneLeaf(SumRequest sum) {
    return geometry(
        sum, Tree.build(sum.sources(), sum.targets(), cell -> false, sum.settings().workers()));
  }

  /** A root that is a leaf can be repeated by any vectors. */
  private static Geometry geometry(SumRequest sum, Tree tree) {
    ReducedCell cell = sum.cell();
    Tiling tiling = cell == null || tree.size() > 1 ? Tiling.NONE : new Tiling(cell.vectors());
    return Geometry.of(tree, tiling, sum.sources(), sum.targets(), sum.settings().workers());
  }
}
