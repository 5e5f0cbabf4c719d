package org.fractalfmm.cli.pictures;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.NumberAxis;

/**
 * The interval that an axis or a colour bar covers. Arithmetic halves its ends first, so that it
 * cannot overflow.
 */
record Span(double low, double high) {
  /** Below this, halving and powers of ten lose digits. */
  private static final double NARROWEST = 1e-300;

  /** From the least to the greatest finite number; a single number lies in the middle. */
  static Span of(DoubleStream numbers) {
    DoubleSummaryStatistics all = numbers.filter(Double::isFinite).summaryStatistics();
    Span span = all.getCount() == 0 ? new Span(0, 0) : new Span(all.getMin(), all.getMax());
    if (span.radius() >= NARROWEST) {
      return span;
    }
    return span.widened(span.low == 0 ? 1 : Math.max(NARROWEST, Math.abs(span.low) / 10));
  }

  double radius() {
    return high / 2 - low / 2;
  }

  /** This span, widened about its middle to at least the given radius. */
  Span widened(double radius) {
    double middle = low / 2 + high / 2;
    return new Span(
        Math.max(-Double.MAX_VALUE, Math.min(low, middle - radius)),
        Math.min(Double.MAX_VALUE, Math.max(high, middle + radius)));
  }

  /** Where a value lies in the span: 0 at the low end and 1 at the high end. */
  double share(double value) {
    return (value / 2 - low / 2) / radius();
  }

  boolean contains(double value) {
    return low <= value && value <= high;
  }

  /** Which of so many equal parts a value lies in, or is nearest to. */
  int part(double value, int parts) {
    return Math.max(0, Math.min(parts - 1, (int) (share(value) * parts)));
  }

  /** An axis with short tick labels at any scale: its name tells the offset and the unit. */
  NumberAxis axis(String name) {
    BigDecimal offset = BigDecimal.ZERO;
    String label = name;
    if (Math.abs(low) / 1e4 > radius()) {
      offset = new BigDecimal(low).setScale(-1 - exponent(radius()), RoundingMode.HALF_EVEN);
      label = "(%s %s %s)".formatted(name, low < 0 ? "+" : "-", offset.abs().stripTrailingZeros());
    }
    double from = new BigDecimal(low).subtract(offset).doubleValue();
    double to = new BigDecimal(high).subtract(offset).doubleValue();
    int exponent = exponent(Math.max(Math.abs(from), Math.abs(to)));
    boolean plain = exponent >= -2 && exponent <= 4;
    double unit = plain ? 1 : Math.pow(10, exponent);
    NumberAxis axis = new NumberAxis(plain ? label : label + " / 1e" + exponent);
    axis.setRange(from / unit, to / unit);
    axis.setNumberFormatOverride(
        new DecimalFormat("0.########", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    return axis;
  }

  private static int exponent(double positive) {
    return (int) Math.floor(Math.log10(positive));
  }
}
