package org.fractalfmm.engine.geometry;

import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tiling;
import org.fractalfmm.tree.Tree;

/** The geometry of a problem: the tree, its lists, and the points in its order. */
public record Geometry(
    Tree tree, Tiling tiling, Lists lists, SortedPoints sources, SortedPoints targets) {

  public static Geometry of(
      Tree tree, Tiling tiling, Points sources, Points targets, Workers workers) {
    SortedPoints sorted = new SortedPoints(sources, tree, tree.sources(), workers);
    return new Geometry(
        tree,
        tiling,
        new Lists(tree, tiling, workers),
        sorted,
        tree.targetsAreSources()
            ? sorted
            : new SortedPoints(targets, tree, tree.targets(), workers));
  }

  /** Whether the lists hold the adjoining images of a periodic cell. */
  public boolean wraps() {
    return tiling.images().length > 1;
  }

  /** What the image of a list's entry adds to the coordinates of its sources. */
  public double[] shift(int entry) {
    return tiling.shift(Tiling.image(entry));
  }

  /**
   * A bound along any axis on the displacements that the lists hold: the root's width, times a
   * power of two.
   */
  public double span() {
    double span = tree.width(0);
    while (span < tree.width(0) + tiling.longestShift()) {
      span *= 2;
    }
    return span;
  }

  /** Whether distinct points are sure to be more than 1e-100 apart. */
  public boolean wellSpaced() {
    return !sources.hasTinyCoordinates() && !targets.hasTinyCoordinates();
  }
}
