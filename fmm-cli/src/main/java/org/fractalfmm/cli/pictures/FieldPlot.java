package org.fractalfmm.cli.pictures;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Image;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.io.IOException;
import java.io.OutputStream;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.io.write.RegularGrid;
import org.fractalfmm.io.write.ResultTable;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.jspecify.annotations.Nullable;

/** The picture of a result: a curve, a map of coloured points, or three projections. */
public final class FieldPlot {
  // In pixels: the room for the title, and that for an axis with its labels.
  private static final int TOP = 50;
  private static final int MARGIN = 85;

  private static final int BASELINE = 32;
  private static final int BAR = 22;

  /** The least ratio of a set's edges at which both axes still share one scale. */
  private static final double THINNEST = 0.05;

  private final ScalarField field;
  private final @Nullable RegularGrid grid;
  private final List<Span> box;
  private final Axes axes;
  private final int pixels;

  private FieldPlot(ScalarField field, @Nullable RegularGrid grid) {
    this.grid = grid;
    this.field = field;
    box =
        IntStream.range(0, field.points().dimension())
            .mapToObj(axis -> field.coordinates(axis).view())
            .toList();
    axes = Axes.ofCoordinates(box);
    pixels = field.points().dimension() == 2 ? 720 : 500;
  }

  public static void write(
      ResultTable table, @Nullable RegularGrid grid, String kernel, OutputStream out)
      throws IOException {
    FieldPlot picture = new FieldPlot(new ScalarField(table), grid);
    int size = table.points().size();
    String title =
        "%s at %s target%s%s"
            .formatted(
                kernel,
                size,
                size == 1 ? "" : "s",
                table.results().size() > 1 ? ", first right-hand side" : "");
    Pictures.write(
        picture.width(), TOP + picture.pixels + MARGIN, canvas -> picture.draw(canvas, title), out);
  }

  private int width() {
    return switch (field.points().dimension()) {
      case 1 -> 2 * pixels + 2 * MARGIN;
      case 2 -> pixels + 3 * MARGIN;
      default -> 3 * (pixels + MARGIN) + 2 * MARGIN;
    };
  }

  private void draw(Graphics2D canvas, String title) {
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setColor(Color.BLACK);
    canvas.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 18));
    if (field.points().dimension() == 1) {
      canvas.drawString(title, MARGIN, BASELINE);
      place(canvas, new LineProfile(field).plot(), MARGIN, 2 * pixels);
      return;
    }
    BitSet shown = inBox();
    int strays = field.points().size() - shown.cardinality();
    canvas.drawString(
        strays == 0 ? title : title + "; " + strays + " far away not shown", MARGIN, BASELINE);
    ValueRange values = field.values();
    Dots dots = new Dots(field, shown, values.bulk(), grid);
    place(canvas, view(dots, 0, 1), MARGIN, pixels);
    if (field.points().dimension() == 3) {
      place(canvas, view(dots, 0, 2), 2 * MARGIN + pixels, pixels);
      place(canvas, view(dots, 1, 2), 3 * MARGIN + 2 * pixels, pixels);
    }
    place(canvas, colourBar(values), width() - 2 * MARGIN + BAR, BAR);
  }

  private BitSet inBox() {
    BitSet inside = new BitSet();
    inside.set(0, field.points().size());
    for (int axis = 0; axis < box.size(); axis++) {
      for (int point = 0; point < field.points().size(); point++) {
        if (!box.get(axis).contains(field.points().coordinate(point, axis))) {
          inside.clear(point);
        }
      }
    }
    return inside;
  }

  private XYPlot view(Dots dots, int across, int up) {
    Span wide = box.get(across);
    Span tall = box.get(up);
    double most = Math.max(wide.radius(), tall.radius());
    boolean sliver = Math.min(wide.radius(), tall.radius()) < THINNEST * most;
    Span width = wide.widened(1.04 * (sliver ? wide.radius() : most));
    Span height = tall.widened(1.04 * (sliver ? tall.radius() : most));
    return framed(
        dots.project(across, width, up, height, pixels),
        axes.axis(across, width),
        axes.axis(up, height));
  }

  private XYPlot colourBar(ValueRange values) {
    NumberAxis up = Axes.of(field.name(), values.bulk());
    if (!values.bulk().equals(values.all())) {
      up.setLabel(up.getLabel() + ", 2nd to 98th percentile");
    }
    NumberAxis none = new NumberAxis();
    none.setVisible(false);
    XYPlot bar = framed(Dots.ramp(), none, up);
    bar.setRangeAxisLocation(AxisLocation.TOP_OR_RIGHT);
    return bar;
  }

  private static XYPlot framed(Image image, NumberAxis across, NumberAxis up) {
    XYPlot plot = new XYPlot(null, across, up, null);
    plot.setBackgroundImage(image);
    plot.setBackgroundImageAlpha(1);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    return plot;
  }

  /** Draws a plot so that its data fill exactly these columns, with the axes outside them. */
  private void place(Graphics2D canvas, XYPlot plot, int left, int width) {
    AxisSpace below = new AxisSpace();
    below.setBottom(MARGIN);
    AxisSpace beside = new AxisSpace();
    beside.setLeft(MARGIN);
    beside.setRight(MARGIN);
    plot.setFixedDomainAxisSpace(below);
    plot.setFixedRangeAxisSpace(beside);
    plot.setInsets(RectangleInsets.ZERO_INSETS);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    Axes.thinTicks(plot);
    Rectangle area = new Rectangle(left - MARGIN, TOP, width + 2 * MARGIN, pixels + MARGIN);
    plot.draw(canvas, area, null, null, null);
  }
}
