package org.fractalfmm.engine.plan;

import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.api.strategy.Strategy;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.PointSurvey;
import org.fractalfmm.engine.settings.SumRequest;
import org.fractalfmm.tree.Balance;
import org.fractalfmm.tree.Tree;

/** The planner's stage that sorts the points into a tree, and finds its lists. */
public final class TreeStage {
  /** The tree that the strategy chooses at these costs. */
  Geometry build(SumRequest sum, Costs costs) {
    Points sources = sum.sources();
    Points targets = sum.targets();
    Workers workers = sum.settings().workers();
    Strategy given = sum.settings().strategy().value();
    Strategy tuned = given.tunedFor(new PointSurvey(sources, targets, costs));
    Tree tree =
        given.followsCosts()
            ? Balance.tree(sources, targets, tuned, costs, workers)
            : Tree.build(sources, targets, tuned, workers);
    return Geometry.of(tree, sources, targets, workers);
  }

  /** The root alone, in which every pair is near. */
  Geometry oneLeaf(SumRequest sum) {
    Workers workers = sum.settings().workers();
    Tree root = Tree.build(sum.sources(), sum.targets(), cell -> false, workers);
    return Geometry.of(root, sum.sources(), sum.targets(), workers);
  }
}
