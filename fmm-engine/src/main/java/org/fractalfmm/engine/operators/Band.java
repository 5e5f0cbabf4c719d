package org.fractalfmm.engine.operators;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fractalfmm.engine.kernel.KernelTail;

/**
 * What is asked of the kernel between separated cells of one width, at distances from 1 to about 7
 * widths. It holds nothing of the points, so its answers can be stored.
 *
 * @param accuracy a rung of the {@link ErrorBudget}'s ladder
 * @param floors for each quantity, the magnitude that smaller terms count as
 */
public record Band(double width, double accuracy, List<Double> floors) {
  /** The farthest pair of a V-list, in widths: 4 along each axis. */
  private static final double FARTHEST = 4 * Math.sqrt(3);

  /**
   * The band of a width.
   *
   * @param minor for each quantity, a magnitude so small that all its terms would add little to a
   *     result; a floor is at most that, rounded down to a power of 4
   */
  public static Band of(
      double width, double accuracy, List<KernelTail> tails, IntToDoubleFunction minor) {
    List<Double> floors = new ArrayList<>();
    for (int q = 0; q < tails.size(); q++) {
      double own = tails.get(q).floor(FARTHEST * width);
      double floor = own == 0 ? 0 : Math.min(own, minor.applyAsDouble(q));
      floors.add(floor >= Double.MIN_NORMAL ? Math.scalb(1.0, Math.getExponent(floor) & -2) : 0);
    }
    return new Band(width, accuracy, List.copyOf(floors));
  }

  /** The magnitude up to which a quantity's term may be left out. */
  double negligible(int quantity) {
    return ErrorBudget.DROPPED_TAILS * accuracy * floors.get(quantity);
  }

  /** The distance beyond which every term is negligible. */
  public double cutoff(List<KernelTail> tails) {
    IntStream quantities = IntStream.range(0, tails.size());
    return quantities.mapToDouble(q -> tails.get(q).cutoff(negligible(q))).max().orElseThrow();
  }
}
