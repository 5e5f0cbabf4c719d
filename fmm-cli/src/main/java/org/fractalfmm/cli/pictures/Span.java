package org.fractalfmm.cli.pictures;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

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

  Span union(Span other) {
    return new Span(Math.min(low, other.low), Math.max(high, other.high));
  }
}
