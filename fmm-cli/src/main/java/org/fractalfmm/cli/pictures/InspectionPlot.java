package org.fractalfmm.cli.pictures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import org.fractalfmm.cli.options.Problem;
import org.fractalfmm.engine.inspect.Inspection;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The picture of an inspection: the occupancy fit, beside the points in the tree's cells. */
public final class InspectionPlot {
  private static final int PANEL = 760;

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
          TreePlot tree = new TreePlot(problem, inspection);
          chart(tree.title(), tree.plot(BLUE, ORANGE))
              .draw(graphics, new Rectangle2D.Double(PANEL, 0, PANEL, PANEL));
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

  private static JFreeChart chart(String title, XYPlot plot) {
    Axes.thinTicks(plot);
    JFreeChart chart = new JFreeChart(title, plot);
    chart.setBackgroundPaint(Color.WHITE);
    return chart;
  }
}
