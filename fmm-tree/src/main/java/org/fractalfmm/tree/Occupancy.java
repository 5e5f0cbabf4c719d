package org.fractalfmm.tree;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fractalfmm.api.Points;

/**
 * The box-counting dimension of a point set: the slope of log2(occupied cells) against level. The
 * grids fit the points' own bounding box, so the estimate does not depend on any tree.
 */
public final class Occupancy {
  /** A fractal's count wobbles about its line. Grids between the levels average that out. */
  private static final double GRIDS_A_LEVEL = 3;

  private static final int DEEPEST = 24;

  /** A grid is resolved while at most this share of the sample is alone in its cell. */
  private static final double MOST_ALONE = 0.6;

  /** Coarser grids miss a set's gaps, and so overstate its dimension. */
  private static final double FIRST_FITTED_LEVEL = 2.5;

  /** Fewer distinct points, or a coarser finest grid, give a slope that is mostly chance. */
  private static final int FEWEST_POINTS = 32;

  private static final double LEAST_FINEST_LEVEL = 1.5;

  /**
   * One resolved grid.
   *
   * @param level log2 of the cells along the longest edge of the box
   * @param axes how many axes it divides
   * @param cells the occupied cells, with an allowance for those that the sample missed
   */
  public record Grid(double level, int axes, double cells) {}

  private final List<Grid> grids;
  private final List<Grid> fitted;
  private final double extent;
  private final double dimension;
  private final double intercept;

  private Occupancy(PointSample sample) {
    extent = sample.extent();
    grids = sample.size() < FEWEST_POINTS ? List.of() : resolvedGrids(sample);
    fitted = worthFitting(grids);
    SimpleRegression line = new SimpleRegression();
    fitted.forEach(grid -> line.addData(grid.level(), log2(grid.cells())));
    dimension =
        fitted.isEmpty()
            ? Double.NaN
            : Math.max(0, Math.min(fitted.get(fitted.size() - 1).axes(), line.getSlope()));
    // The line turns about its centroid if its slope has been clamped.
    intercept =
        line.getIntercept()
            + (line.getSlope() - dimension)
                * fitted.stream().mapToDouble(Grid::level).average().orElse(0);
  }

  public static Occupancy of(Points points) {
    return new Occupancy(PointSample.of(points));
  }

  /**
   * Estimates the same as {@link #of(Points)}, from a tree's sorted coordinates as [axis][slot].
   */
  public static Occupancy of(Ordering ordering, double[][] axes) {
    return new Occupancy(PointSample.of(ordering, axes));
  }

  /** The slope of the fit; NaN if the points are too few to tell. */
  public double dimension() {
    return dimension;
  }

  /** The grids that the sample resolves, from coarse to fine. */
  public List<Grid> grids() {
    return grids;
  }

  /** Those of the grids that the line is fitted to. */
  public List<Grid> fitted() {
    return fitted;
  }

  /** The occupied cells of a level according to the fitted line. */
  public double cells(double level) {
    return StrictMath.pow(2, intercept + dimension * level);
  }

  /** The l0 for which a tree on these points has 2^(d (l - l0)) occupied cells at level l. */
  public double startLevel(Points sources, Points targets) {
    double root = Cube.around(Box.around(sources, targets), sources.dimension(), 1).width();
    double levelOfBox = extent > 0 ? log2(root) - log2(extent) : 0;
    return dimension > 0 ? levelOfBox - intercept / dimension : levelOfBox;
  }

  private static List<Grid> resolvedGrids(PointSample sample) {
    List<Grid> grids = new ArrayList<>();
    long previous = 0;
    for (int step = 0; step <= DEEPEST * GRIDS_A_LEVEL; step++) {
      long edge = Math.round(StrictMath.pow(2, step / GRIDS_A_LEVEL));
      if (edge == previous) {
        continue;
      }
      previous = edge;
      KeyCounter counter = sample.count(edge);
      double alone = counter.singles();
      if (alone > MOST_ALONE * sample.size()) {
        break;
      }
      // Chao's estimate of the cells that no sampled point fell in.
      double missed = alone * (alone - 1) / (2.0 * (counter.pairs() + 1));
      grids.add(new Grid(log2((double) edge), sample.dividedAxes(edge), counter.keys() + missed));
    }
    return List.copyOf(grids);
  }

  /**
   * Chooses the grids to fit: those of the finest level, and the coarser ones that are fine enough
   * and divide as many axes.
   */
  private static List<Grid> worthFitting(List<Grid> grids) {
    if (grids.isEmpty() || grids.get(grids.size() - 1).level() < LEAST_FINEST_LEVEL) {
      return List.of();
    }
    Grid finest = grids.get(grids.size() - 1);
    int first = 0;
    while (grids.get(first + 1).level() <= finest.level() - 1
        && (grids.get(first).level() < FIRST_FITTED_LEVEL
            || grids.get(first).axes() < finest.axes())) {
      first++;
    }
    return grids.subList(first, grids.size());
  }

  private static double log2(double x) {
    return StrictMath.log(x) / StrictMath.log(2);
  }
}
