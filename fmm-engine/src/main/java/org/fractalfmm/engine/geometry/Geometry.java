package org.fractalfmm.engine.geometry;

import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tree;

/** The geometry of a problem: the tree, its lists, and the points in its order. */
public record Geometry(Tree tree, Lists lists, SortedPoints sources, SortedPoints targets) {

  public static Geometry of(Tree tree, Points sources, Points targets, Workers workers) {
    SortedPoints sorted = new SortedPoints(sources, tree, tree.sources(), workers);
    return new Geometry(
        tree,
        new Lists(tree, workers),
        sorted,
        tree.targetsAreSources()
            ? sorted
            : new SortedPoints(targets, tree, tree.targets(), workers));
  }

  /** Whether distinct points are sure to be more than 1e-100 apart. */
  public boolean wellSpaced() {
    return !sources.hasTinyCoordinates() && !targets.hasTinyCoordinates();
  }
}
