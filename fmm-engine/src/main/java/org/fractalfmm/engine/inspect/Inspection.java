package org.fractalfmm.engine.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.plan.Planner;
import org.fractalfmm.tree.Occupancy;
import org.fractalfmm.tree.Tree;

/** What the tree and lists of a problem look like, found without building any operator. */
public final class Inspection {
  /** A point of the occupancy curve, and the fitted line there: NaN outside the fit. */
  public record Count(double level, double cells, double fit) {}

  /** One level of the tree. */
  public record Level(int level, int cells, int leaves, int mostPointsInLeaf) {}

  /** The lists of one kind: how many are not empty, their total length, and the longest. */
  public record ListSizes(String name, int lists, long entries, int longest) {}

  /** An operator's work in one apply, and the modelled seconds for it on one core. */
  public record Cost(String operator, long count, String unit, double seconds) {}

  /** A cell as seen along z. In one dimension, y is 0. */
  public record Square(int level, double x, double y, double width) {}

  private final Points sources;
  private final Points targets;
  private final Tree tree;
  private final Occupancy occupancy;
  private final PredictedCost prediction;
  private final List<Cost> costs;

  @SuppressWarnings("exports") // The engine constructs it; the command line only reads it.
  public Inspection(Planner.Outline outline, Points sources, Points targets) {
    this.sources = sources;
    this.targets = targets;
    tree = outline.geometry().tree();
    occupancy = Occupancy.of(sources);
    prediction = new PredictedCost(tree, outline.geometry().lists(), outline.costs());
    costs = new ArrayList<>(prediction.costs());
    Planner.Outline images = outline.images();
    if (images != null) {
      Geometry second = images.geometry();
      List<Cost> parts = new PredictedCost(second.tree(), second.lists(), images.costs()).costs();
      costs.add(
          new Cost(
              "images",
              second.sources().slots(),
              "stand-ins",
              parts.stream().mapToDouble(Cost::seconds).sum()));
    }
  }

  /** The sources as the tree holds them: transformed, and wrapped into any cell. */
  public Points sources() {
    return sources;
  }

  /** The targets likewise; the same object if they are the sources. */
  public Points targets() {
    return targets;
  }

  /** The sources' box-counting dimension; NaN if they are too few. */
  public double dimension() {
    return occupancy.dimension();
  }

  /** The occupied cells of each resolved grid over the sources' bounding box. */
  public List<Count> occupancy() {
    List<Count> counts = new ArrayList<>();
    for (Occupancy.Grid grid : occupancy.grids()) {
      double fit = occupancy.fitted().contains(grid) ? occupancy.cells(grid.level()) : Double.NaN;
      counts.add(new Count(grid.level(), grid.cells(), fit));
    }
    return counts;
  }

  public List<Level> levels() {
    return IntStream.rangeClosed(0, tree.depth()).mapToObj(this::level).toList();
  }

  public List<ListSizes> lists() {
    return prediction.lists();
  }

  public List<Cost> costs() {
    return List.copyOf(costs);
  }

  /** The distinct projections of the cells, from the root down, for as many levels as fit. */
  public List<Square> squares(int most) {
    List<Square> squares = new ArrayList<>();
    for (int level = 0; level <= tree.depth(); level++) {
      List<Square> more = cells(level).mapToObj(this::square).distinct().limit(most).toList();
      if (squares.size() + more.size() > most) {
        break;
      }
      squares.addAll(more);
    }
    return squares;
  }

  private Square square(int cell) {
    int level = tree.level(cell);
    double y = tree.dimension() > 1 ? tree.corner(cell, 1) : 0;
    return new Square(level, tree.corner(cell, 0), y, tree.width(level));
  }

  private Level level(int level) {
    var leaves =
        cells(level)
            .filter(tree::isLeaf)
            .map(leaf -> Math.max(tree.sources().count(leaf), tree.targets().count(leaf)))
            .summaryStatistics();
    return new Level(
        level, (int) cells(level).count(), (int) leaves.getCount(), Math.max(0, leaves.getMax()));
  }

  private IntStream cells(int level) {
    return IntStream.range(tree.levelStart(level), tree.levelStart(level + 1));
  }
}
