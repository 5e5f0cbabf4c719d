package org.fractalfmm.cli.pictures;

import java.awt.Color;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** The plot of a field in one dimension: a line of value against x. */
record LineProfile(ScalarField field) {
  /** The strips that the x axis is cut into: more than the picture has pixels across. */
  private static final int COLUMNS = 1500;

  private static final int MOST_MARKS = 100;

  XYPlot plot() {
    Span extent = field.coordinates(0).all();
    Span width = extent.widened(1.02 * extent.radius());
    Span shown = field.values().view();
    Span height = shown.widened(1.05 * shown.radius());
    NumberAxis across = Axes.of("x", width);
    NumberAxis up = Axes.of(field.name(), height);
    XYSeries series = new XYSeries(field.name());
    for (int point : outline(width)) {
      double share = Math.max(-1, Math.min(2, height.share(field.value(point))));
      series.add(
          Axes.at(across, width.share(field.points().coordinate(point, 0))), Axes.at(up, share));
    }
    XYLineAndShapeRenderer renderer =
        new XYLineAndShapeRenderer(true, series.getItemCount() <= MOST_MARKS);
    renderer.setSeriesPaint(0, new Color(0x1f5fa8));
    return new XYPlot(new XYSeriesCollection(series), across, up, renderer);
  }

  /** The lowest and the highest point of each column, which draw the same line as all would. */
  private int[] outline(Span width) {
    int[] lowest = new int[COLUMNS];
    Arrays.fill(lowest, -1);
    int[] highest = lowest.clone();
    for (int point = 0; point < field.points().size(); point++) {
      int column = width.part(field.points().coordinate(point, 0), COLUMNS);
      if (lowest[column] < 0 || field.value(point) < field.value(lowest[column])) {
        lowest[column] = point;
      }
      if (highest[column] < 0 || field.value(point) > field.value(highest[column])) {
        highest[column] = point;
      }
    }
    return IntStream.concat(Arrays.stream(lowest), Arrays.stream(highest))
        .filter(point -> point >= 0)
        .distinct()
        .toArray();
  }
}
