package org.fractalfmm.engine.plan;

import java.util.Arrays;
import java.util.BitSet;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.strategy.Cell;
import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.api.strategy.Draft;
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
    Strategy tuned = tuned(sum, costs);
    ReducedCell cell = sum.cell();
    if (cell != null && cell.isCube() && Tree.fits(cell.edge(), sources, targets)) {
      Tree tree = Tree.ofWidth(cell.edge(), sources, targets, tuned, workers);
      return Geometry.of(tree, new Tiling(cell.cubeEdges()), sources, targets, workers);
    }
    return geometry(
        sum,
        sum.settings().strategy().value().followsCosts()
            ? Balance.tree(sources, targets, tuned, costs, workers)
            : Tree.build(sources, targets, tuned, workers));
  }

  /**
   * The tree of a second sum at the targets of a first one. It has many more sources, so it spares
   * its trials: its cells are as wide as the first tree's, and one that is no fuller than a leaf of
   * that stays whole.
   */
  Geometry beside(Geometry first, SumRequest sum, Costs costs) {
    if (first.wraps()) {
      return build(sum, costs);
    }
    Tree guide = first.tree();
    Workers workers = sum.settings().workers();
    Strategy tuned = tuned(sum, costs);
    int fullest =
        Arrays.stream(guide.leaves())
            .map(leaf -> Math.min(guide.sources().count(leaf), guide.targets().count(leaf)))
            .max()
            .orElseThrow();
    Strategy limited =
        new Strategy() {
          @Override
          public boolean divides(Cell cell) {
            return cell.points() > fullest && tuned.divides(cell);
          }

          @Override
          public BitSet prune(Draft draft) {
            return tuned.prune(draft);
          }
        };
    return geometry(sum, Tree.like(guide, sum.sources(), sum.targets(), limited, workers));
  }

  private static Strategy tuned(SumRequest sum, Costs costs) {
    return sum.settings()
        .strategy()
        .value()
        .tunedFor(new PointSurvey(sum.sources(), sum.targets(), costs));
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
