package org.fractalfmm.cli.pictures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.api.Points;
import org.fractalfmm.cli.options.Problem;
import org.fractalfmm.engine.inspect.Inspection;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYDotRenderer;
import org.jfree.data.xy.DefaultXYDataset;

/**
 * The bulk of the points, in the tree's cells. In one dimension they lie above a row of cells for
 * each level.
 */
final class TreePlot {
  // The most to draw: more would only blacken the picture.
  private static final int MOST_POINTS = 30_000;
  private static final int MOST_CELLS = 8_000;

  /**
   * The frame is at most this many times as wide as the bulk, so that a cluster's core shows its
   * cells.
   */
  private static final double REACH = 1.25;

  /** Translucent, as cells are drawn over the points. */
  private static final Color OUTLINE = new Color(0x50606060, true);

  private final Problem problem;
  private final List<Inspection.Square> squares;
  private final int deepest;
  private final List<Span> frame;
  private final NumberAxis across;
  private final NumberAxis up;

  TreePlot(Problem problem, Inspection inspection) {
    this.problem = problem;
    squares = inspection.squares(MOST_CELLS);
    deepest = squares.get(squares.size() - 1).level();
    List<Span> bulk =
        IntStream.range(0, Math.min(2, problem.sources().dimension()))
            .mapToObj(this::bulk)
            .toList();
    double radius = bulk.stream().mapToDouble(Span::radius).max().orElseThrow();
    frame = bulk.stream().map(span -> span.widened(1.04 * radius)).toList();
    Axes axes = Axes.ofCoordinates(frame);
    across = axes.axis(0, frame.get(0));
    up = frame.size() == 1 ? levelAxis() : axes.axis(1, frame.get(1));
  }

  String title() {
    long strays =
        sets()
            .mapToLong(
                points ->
                    IntStream.range(0, points.size())
                        .filter(point -> !isFramed(points, point))
                        .count())
            .sum();
    return (squares.size() == 1
            ? "One cell, summed directly"
            : "Points and cells to level " + deepest)
        + (problem.sources().dimension() == 3 ? ", along z" : "")
        + (strays == 0 ? "" : "; " + strays + " far away not shown");
  }

  XYPlot plot(Color sources, Color targets) {
    DefaultXYDataset points = new DefaultXYDataset();
    points.addSeries("sources", sample(problem.sources()));
    if (!problem.targetsAreSources()) {
      points.addSeries("targets", sample(problem.targets()));
    }
    XYDotRenderer dots = new XYDotRenderer();
    int dot = frame.size() == 1 || problem.sources().size() < 2000 ? 3 : 1;
    dots.setDotWidth(dot);
    dots.setDotHeight(dot);
    dots.setSeriesPaint(0, sources);
    dots.setSeriesPaint(1, targets);
    XYPlot plot = new XYPlot(points, across, up, dots);
    squares.forEach(square -> plot.addAnnotation(outline(square), false));
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    return plot;
  }

  private Stream<Points> sets() {
    return problem.targetsAreSources()
        ? Stream.of(problem.sources())
        : Stream.of(problem.sources(), problem.targets());
  }

  private Span bulk(int axis) {
    return sets()
        .filter(points -> points.size() > 0)
        .map(
            points ->
                ValueRange.of(points.size(), point -> points.coordinate(point, axis)).view(REACH))
        .reduce(Span::union)
        .orElse(new Span(-1, 1));
  }

  private boolean isFramed(Points points, int point) {
    return IntStream.range(0, frame.size())
        .allMatch(axis -> frame.get(axis).contains(points.coordinate(point, axis)));
  }

  /** A box is drawn only if its lower edge comes first, and the axis of levels points down. */
  private XYBoxAnnotation outline(Inspection.Square square) {
    boolean rows = frame.size() == 1;
    return new XYBoxAnnotation(
        place(0, square.x()),
        rows ? square.level() + 0.5 : place(1, square.y()),
        place(0, square.x() + square.width()),
        rows ? square.level() - 0.5 : place(1, square.y() + square.width()),
        new BasicStroke(0.6f),
        OUTLINE);
  }

  /** Picks the points to draw, as [axis][point]. */
  private double[][] sample(Points points) {
    int count = Math.min(points.size(), MOST_POINTS);
    SplittableRandom random = new SplittableRandom(1);
    double[][] xy = new double[2][count];
    for (int i = 0; i < count; i++) {
      int point = count == points.size() ? i : random.nextInt(points.size());
      xy[0][i] = place(0, points.coordinate(point, 0));
      xy[1][i] = frame.size() == 1 ? -1 : place(1, points.coordinate(point, 1));
    }
    return xy;
  }

  /** A coordinate in its axis's unit. One far outside the frame is brought to just outside it. */
  private double place(int axis, double coordinate) {
    return Axes.at(
        axis == 0 ? across : up, Math.max(-1, Math.min(2, frame.get(axis).share(coordinate))));
  }

  private NumberAxis levelAxis() {
    NumberAxis axis = new NumberAxis("level, with the points on top");
    axis.setRange(-1.5, deepest + 0.75);
    axis.setInverted(true);
    axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    return axis;
  }
}
