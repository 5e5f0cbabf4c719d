package org.fractalfmm.cli.pictures;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;

/**
 * Axes that are labelled in one way, with short tick labels at any scale. Their names tell any
 * offset and unit: if one of them needs either, all have it.
 */
final class Axes {
  /** An axis so many of its radii from the origin would have long tick labels. */
  private static final double FAR = 1e4;

  /** The powers of ten at which numbers are short as they stand. */
  private static final int SMALLEST_PLAIN = -2;

  private static final int LARGEST_PLAIN = 4;

  /** An axis this many powers of ten shorter than the longest still shares its unit. */
  private static final int SHARED_POWERS = 2;

  private final List<String> names;
  private final List<BigDecimal> offsets;
  private final List<Integer> powers;
  private final boolean plain;

  Axes(List<String> names, List<Span> spans) {
    this.names = names;
    boolean shifted = spans.stream().anyMatch(span -> Math.abs(span.low()) / FAR > span.radius());
    offsets =
        spans.stream()
            .map(
                span ->
                    shifted
                        ? new BigDecimal(span.low())
                            .setScale(-1 - exponent(span.radius()), RoundingMode.HALF_EVEN)
                        : BigDecimal.ZERO)
            .toList();
    List<Integer> own =
        IntStream.range(0, spans.size())
            .mapToObj(
                i ->
                    exponent(
                        Math.max(
                            Math.abs(shifted(i, spans.get(i).low())),
                            Math.abs(shifted(i, spans.get(i).high())))))
            .toList();
    int longest = Collections.max(own);
    powers = own.stream().map(power -> longest - power <= SHARED_POWERS ? longest : power).toList();
    plain = powers.stream().allMatch(power -> power >= SMALLEST_PLAIN && power <= LARGEST_PLAIN);
  }

  /** The axes x, y and z, or as many as there are spans. */
  static Axes ofCoordinates(List<Span> spans) {
    return new Axes(List.of("x", "y", "z"), spans);
  }

  /** An axis on its own. */
  static NumberAxis of(String name, Span span) {
    return new Axes(List.of(name), List.of(span)).axis(0, span);
  }

  /** One of them, over a span like its own. */
  NumberAxis axis(int index, Span shown) {
    String label = names.get(index);
    BigDecimal offset = offsets.get(index);
    if (offset.signum() != 0) {
      label =
          "%s %s %s"
              .formatted(
                  label, offset.signum() < 0 ? "+" : "-", text(offset.abs().stripTrailingZeros()));
      label = plain ? label : "(" + label + ")";
    }
    double unit = plain ? 1 : Math.pow(10, powers.get(index));
    NumberAxis axis = new NumberAxis(plain ? label : label + " / 1e" + powers.get(index));
    axis.setRange(shifted(index, shown.low()) / unit, shifted(index, shown.high()) / unit);
    // Ticks are spaced by the width of the ends' labels, so those get no more digits than a tick
    // needs.
    int decimals = Math.max(0, 1 - exponent(axis.getRange().getLength()));
    axis.setNumberFormatOverride(
        new DecimalFormat(
            decimals == 0 ? "0" : "0." + "#".repeat(decimals),
            DecimalFormatSymbols.getInstance(Locale.ROOT)));
    axis.setStandardTickUnits(new NumberTickUnitSource());
    return axis;
  }

  /** Keeps a plot's tick labels well apart. */
  static void thinTicks(XYPlot plot) {
    plot.getDomainAxis().setTickLabelInsets(new RectangleInsets(4, 25, 2, 25));
    plot.getRangeAxis().setTickLabelInsets(new RectangleInsets(25, 4, 25, 4));
  }

  /** The number on an axis at a share of its length. */
  static double at(ValueAxis axis, double share) {
    return axis.getLowerBound() + share * axis.getRange().getLength();
  }

  private double shifted(int index, double value) {
    return new BigDecimal(value).subtract(offsets.get(index)).doubleValue();
  }

  /** In full, unless that takes more characters than a double has digits. */
  private static String text(BigDecimal offset) {
    String full = offset.toPlainString();
    return full.length() <= 17 ? full : offset.toString().replace("E+", "e").replace('E', 'e');
  }

  private static int exponent(double positive) {
    return (int) Math.floor(Math.log10(positive));
  }
}
