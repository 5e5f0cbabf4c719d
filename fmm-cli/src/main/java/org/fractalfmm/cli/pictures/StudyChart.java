package org.fractalfmm.cli.pictures;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.io.IOException;
import java.io.OutputStream;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.fractalfmm.studies.Panel;
import org.fractalfmm.studies.Study;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.TextTitle;
import org.jfree.data.Range;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Draws a study's panels, two to a row, as one PNG. */
public final class StudyChart {
  private static final int WIDTH = 500;
  private static final int HEIGHT = 380;

  /** Room for the title, and three lines that explain the symbols. */
  private static final int HEADING = 88;

  /** Okabe and Ito's colors, which color-blind readers can tell apart. */
  private static final int[] COLORS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};

  /** From here on a linear axis is labelled with exponents. */
  private static final double LARGE = 1e6;

  private StudyChart() {}

  public static void write(Study study, List<Panel> panels, OutputStream out) throws IOException {
    int width = Math.min(2, panels.size()) * WIDTH;
    int rows = (panels.size() + 1) / 2;
    Pictures.write(
        width,
        HEADING + rows * HEIGHT,
        graphics -> {
          heading(study, graphics, width);
          draw(panels, graphics);
        },
        out);
  }

  private static void heading(Study study, Graphics2D graphics, int width) {
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    drawText(
        study.title(),
        new Font(Font.SANS_SERIF, Font.BOLD, 16),
        graphics,
        new Rectangle(0, 8, width, HEADING));
    drawText(
        study.symbols(),
        new Font(Font.SANS_SERIF, Font.PLAIN, 12),
        graphics,
        new Rectangle(20, 34, width - 40, HEADING));
  }

  /** Centres a text at the top of an area, in as many lines as it takes. */
  private static void drawText(String text, Font font, Graphics2D graphics, Rectangle area) {
    TextTitle title = new TextTitle(text, font);
    title.arrange(
        graphics, new RectangleConstraint(new Range(0, area.width), new Range(0, area.height)));
    title.draw(graphics, area);
  }

  private static void draw(List<Panel> panels, Graphics2D graphics) {
    for (int i = 0; i < panels.size(); i++) {
      chart(panels.get(i))
          .draw(graphics, new Rectangle(i % 2 * WIDTH, HEADING + i / 2 * HEIGHT, WIDTH, HEIGHT));
    }
  }

  private static JFreeChart chart(Panel panel) {
    XYSeriesCollection data = new XYSeriesCollection();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer();
    int color = -1;
    for (Panel.Curve curve : panel.curves()) {
      int index = data.getSeriesCount();
      XYSeries series = new XYSeries(curve.name());
      curve.points().forEach(point -> series.add(point.x(), point.y()));
      data.addSeries(series);
      if (curve.predicted()) {
        renderer.setSeriesStroke(
            index,
            new BasicStroke(
                1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0));
        renderer.setSeriesShapesVisible(index, false);
        renderer.setSeriesVisibleInLegend(index, false);
      } else {
        color++;
      }
      renderer.setSeriesPaint(index, new Color(COLORS[color % COLORS.length]));
    }
    XYPlot plot =
        new XYPlot(
            data,
            axis(panel.x(), data.getDomainUpperBound(false)),
            axis(panel.y(), data.getRangeUpperBound(false)),
            renderer);
    JFreeChart chart =
        new JFreeChart(panel.title(), new Font(Font.SANS_SERIF, Font.BOLD, 14), plot, true);
    chart.setBackgroundPaint(Color.WHITE);
    return chart;
  }

  private static ValueAxis axis(Panel.ChartAxis axis, double largest) {
    DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(Locale.ROOT);
    if (axis.logarithmic()) {
      LogAxis log = new LogAxis(axis.label());
      // Ticks fall on whole powers of the base: of 2 for thresholds, of 10 for wide ranges.
      log.setBase(largest < 1e4 ? 2 : 10);
      log.setStandardTickUnits(NumberAxis.createIntegerTickUnits());
      log.setNumberFormatOverride(new DecimalFormat(largest < 1e4 ? "0.#####" : "0E0", symbols));
      return log;
    }
    NumberAxis linear = new NumberAxis(axis.label());
    linear.setAutoRangeIncludesZero(false);
    if (largest >= LARGE) {
      linear.setNumberFormatOverride(new DecimalFormat("0.0#E0", symbols));
    }
    return linear;
  }
}
