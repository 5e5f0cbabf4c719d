package org.fractalfmm.engine.cell;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes points coincide that wrapping has brought together but for rounding. A singular kernel
 * would otherwise give a point and its own image a term of 1e16.
 */
final class Coincidences {
  /**
   * A direction along which no two points of a crystal have one height. Its components add up to
   * under 2.2.
   */
  private static final double[] SKEW = {1, 0.6180339887498949, 0.4142135623730951};

  private static final double SKEW_SUM = 2.2;

  private Coincidences() {}

  /**
   * Puts each point that was moved onto any that is within twice its slack and has a smaller one.
   *
   * @param slacks 0 for a point that was not moved
   */
  static void merge(double[][] axes, double[] slacks) {
    double widest = 2 * SKEW_SUM * Math.max(0, Interval.of(slacks).high());
    if (widest == 0) {
      return;
    }
    double[] heights = new double[slacks.length];
    Arrays.setAll(heights, i -> SKEW[0] * axes[0][i] + SKEW[1] * axes[1][i] + SKEW[2] * axes[2][i]);
    int[] suspects = suspects(heights, widest);
    Comparator<Integer> trust =
        Comparator.<Integer>comparingDouble(at -> slacks[suspects[at]]).thenComparing(at -> at);
    for (int at : IntStream.range(0, suspects.length).boxed().sorted(trust).toList()) {
      int point = suspects[at];
      double near = 2 * slacks[point];
      int match = -1;
      for (int step = -1; step <= 1 && near > 0; step += 2) {
        for (int other = at + step;
            match < 0
                && other >= 0
                && other < suspects.length
                && Math.abs(heights[suspects[other]] - heights[point]) <= SKEW_SUM * near;
            other += step) {
          match =
              trust.compare(other, at) < 0 && areWithin(axes, point, suspects[other], near)
                  ? suspects[other]
                  : -1;
        }
      }
      for (int axis = 0; match >= 0 && axis < 3; axis++) {
        axes[axis][point] = axes[axis][match];
      }
    }
  }

  /**
   * The points that have another at nearly their height, which are mostly few, in order of height.
   */
  private static int[] suspects(double[] heights, double near) {
    double[] sorted = heights.clone();
    Arrays.sort(sorted);
    double[] crowded =
        IntStream.range(0, sorted.length)
            .filter(
                i ->
                    (i > 0 && sorted[i] - sorted[i - 1] <= near)
                        || (i + 1 < sorted.length && sorted[i + 1] - sorted[i] <= near))
            .mapToDouble(i -> sorted[i])
            .toArray();
    return IntStream.range(0, heights.length)
        .filter(i -> Arrays.binarySearch(crowded, heights[i]) >= 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> heights[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static boolean areWithin(double[][] axes, int a, int b, double distance) {
    return Stream.of(axes).allMatch(axis -> Math.abs(axis[a] - axis[b]) <= distance);
  }
}
