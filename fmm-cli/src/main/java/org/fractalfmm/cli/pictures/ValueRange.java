package org.fractalfmm.cli.pictures;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The range of some numbers, with and without outliers. Close pairs make spikes and clusters have
 * strays, either of which would hide the rest of a picture.
 *
 * @param all from the least to the greatest
 * @param bulk the same without the tails, unless that leaves a single value
 */
record ValueRange(Span all, Span bulk) {
  /** The most numbers that are sorted: enough to place a percentile to within a shade. */
  private static final int SAMPLE = 50_000;

  /** The share left out at each end. */
  private static final double TAIL = 0.02;

  /** An axis is at most this many times as long as the bulk. */
  private static final double REACH = 4;

  static ValueRange of(int count, IntToDoubleFunction number) {
    Span all = Span.of(IntStream.range(0, count).mapToDouble(number));
    IntStream sample =
        count <= SAMPLE
            ? IntStream.range(0, count)
            : new SplittableRandom(1).ints(SAMPLE, 0, count);
    double[] sorted = sample.mapToDouble(number).filter(Double::isFinite).sorted().toArray();
    int tail = (int) (TAIL * sorted.length);
    int last = sorted.length - 1 - tail;
    boolean varies = last > tail && sorted[tail] < sorted[last];
    return new ValueRange(all, varies ? Span.of(DoubleStream.of(sorted[tail], sorted[last])) : all);
  }

  /** What an axis shows: all, unless that would squeeze the bulk. */
  Span view() {
    return view(REACH);
  }

  /** All, or as much as makes an axis so many times as long as the bulk. */
  Span view(double reach) {
    if (all.radius() / reach <= bulk.radius()) {
      return all;
    }
    Span most = bulk.widened(reach * bulk.radius());
    return new Span(Math.max(most.low(), all.low()), Math.min(most.high(), all.high()));
  }
}
