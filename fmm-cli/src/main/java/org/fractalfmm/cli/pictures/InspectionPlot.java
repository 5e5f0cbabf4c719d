package org.fractalfmm.cli.pictures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.fractalfmm.api.Points;
import org.fractalfmm.cli.options.Problem;
import org.fractalfmm.engine.inspect.Inspection;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYBoxAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYDotRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The picture of an inspection: the occupancy fit, beside the points in the tree's cells. */
public final class InspectionPlot {
  private static final int PANEL = 760;

  // The most to draw: more would only blacken the picture.
  private static final int MOST_POINTS = 30_000;
  private static final int MOST_CELLS = 8_000;

  private static final Color BLUE = new Color(0x1f5fa8);
  private static final Color ORANGE = new Color(0xd9600f);

  private InspectionPlot() {}

  public static void write(Problem problem, Inspection inspection, OutputStream out)
      throws IOException {
    Pictures.write(
        2 * PANEL,
        PANEL,
        graphics -> {
          fit(inspection).draw(graphics, new Rectangle2D.Double(0, 0, PANEL, PANEL));
          tree(problem, inspection).draw(graphics, new Rectangle2D.Double(PANEL, 0, PANEL, PANEL));
        },
        out);
  }

  private static JFreeChart fit(Inspection inspection) {
    XYSeries counted = new XYSeries("counted");
    XYSeries fitted = new XYSeries("fitted");
    for (Inspection.Count count : inspection.occupancy()) {
      counted.add(count.level(), Math.log(count.cells()) / Math.log(2));
      if (!Double.isNaN(count.fit())) {
        fitted.add(count.level(), Math.log(count.fit()) / Math.log(2));
      }
    }
    XYSeriesCollection series = new XYSeriesCollection(counted);
    series.addSeries(fitted);
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    renderer.setSeriesLinesVisible(0, false);
    renderer.setSeriesPaint(0, BLUE);
    renderer.setSeriesShapesVisible(1, false);
    renderer.setSeriesPaint(1, ORANGE);
    renderer.setSeriesStroke(1, new BasicStroke(2));
    NumberAxis levels = new NumberAxis("level of the bounding box");
    return chart(
        Double.isNaN(inspection.dimension())
            ? "Too few distinct points for a dimension"
            : String.format(Locale.ROOT, "Dimension %.2f", inspection.dimension()),
        new XYPlot(series, levels, new NumberAxis("log2 of occupied cells"), renderer));
  }

  /** In one dimension, the points lie above a row of cells for each level. */
  private static JFreeChart tree(Problem problem, Inspection inspection) {
    int axes = problem.sources().dimension();
    List<Inspection.Square> squares = inspection.squares(MOST_CELLS);
    Inspection.Square root = squares.get(0);
    int deepest = squares.get(squares.size() - 1).level();

    DefaultXYDataset points = new DefaultXYDataset();
    points.addSeries("sources", sample(problem.sources(), root));
    if (!problem.targetsAreSources()) {
      points.addSeries("targets", sample(problem.targets(), root));
    }
    XYDotRenderer dots = new XYDotRenderer();
    int dot = axes == 1 || problem.sources().size() < 2000 ? 3 : 1;
    dots.setDotWidth(dot);
    dots.setDotHeight(dot);
    dots.setSeriesPaint(0, BLUE);
    dots.setSeriesPaint(1, ORANGE);
    for (Inspection.Square square : squares) {
      double x = (square.x() - root.x()) / root.width();
      double width = square.width() / root.width();
      double y = axes == 1 ? square.level() - 0.5 : (square.y() - root.y()) / root.width();
      double top = y + (axes == 1 ? 1 : width);
      dots.addAnnotation(
          new XYBoxAnnotation(x, y, x + width, top, new BasicStroke(0.6f), Color.GRAY),
          Layer.BACKGROUND);
    }
    NumberAxis up = axes == 1 ? levelAxis(deepest) : axis("y", root.y(), root.width());
    XYPlot plot = new XYPlot(points, axis("x", root.x(), root.width()), up, dots);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    return chart("Points and cells to level " + deepest + (axes == 3 ? ", along z" : ""), plot);
  }

  /**
   * Picks the points to draw, as [axis][point]. Coordinates are fractions of the root cell, so that
   * any scale and distance from the origin can be drawn.
   */
  private static double[][] sample(Points points, Inspection.Square root) {
    int count = Math.min(points.size(), MOST_POINTS);
    SplittableRandom random = new SplittableRandom(1);
    double[][] xy = new double[2][count];
    for (int i = 0; i < count; i++) {
      int point = count == points.size() ? i : random.nextInt(points.size());
      xy[0][i] = (points.coordinate(point, 0) - root.x()) / root.width();
      xy[1][i] =
          points.dimension() == 1 ? -1 : (points.coordinate(point, 1) - root.y()) / root.width();
    }
    return xy;
  }

  private static NumberAxis axis(String name, double corner, double width) {
    NumberAxis axis =
        new NumberAxis(
            "%s in the root cell, from %s to %s".formatted(name, corner, corner + width));
    axis.setRange(-0.02, 1.02);
    return axis;
  }

  private static NumberAxis levelAxis(int deepest) {
    NumberAxis axis = new NumberAxis("level, with the points on top");
    axis.setRange(-1.5, deepest + 0.75);
    axis.setInverted(true);
    axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
    return axis;
  }

  private static JFreeChart chart(String title, XYPlot plot) {
    JFreeChart chart = new JFreeChart(title, plot);
    chart.setBackgroundPaint(Color.WHITE);
    return chart;
  }
}
