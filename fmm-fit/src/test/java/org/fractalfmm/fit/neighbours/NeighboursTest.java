package org.fractalfmm.fit.neighbours;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class NeighboursTest {
  /** Whole coordinates make ties. */
  @ParameterizedTest
  @CsvSource({"1, 1, false", "33, 2, true", "700, 1, false", "1100, 3, false", "1100, 3, true"})
  void theOrderAndTheSearchesMatchBruteForce(int size, int dimension, boolean whole) {
    double[] coordinates =
        new Random(size)
            .doubles((long) size * dimension, 0, 12)
            .map(x -> whole ? Math.rint(x) : x * x * x)
            .toArray();
    KdTree tree = new KdTree(Points.interleaved(dimension, coordinates));
    int[] ranks = MaximinOrder.ranks(tree, new int[] {size / 2}, Workers.SERIAL);
    assertThat(ranks[size / 2]).isZero();
    int[] order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparing(i -> ranks[i]))
            .mapToInt(i -> i)
            .toArray();
    NearestSearch search = new NearestSearch(RankedTree.of(tree, ranks), 9);
    double[] gaps = new double[size];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    for (int rank = 0; rank < size; rank++) {
      int point = order[rank];
      double[] place = Stream.of(tree.axes()).mapToDouble(axis -> axis[point]).toArray();
      assertThat(ranks[point]).isEqualTo(rank);
      assertThat(gaps[point]).isEqualTo(Arrays.stream(gaps).max().orElseThrow());
      Arrays.setAll(gaps, i -> Math.min(gaps[i], tree.squareToPoint(i, place)));
      Neighbourhood found = new Neighbourhood(9);
      search.addNearest(place, 9, rank, found);
      assertThat(
              Arrays.stream(found.points(), 0, found.size())
                  .mapToDouble(i -> tree.squareToPoint(i, place))
                  .toArray())
          .containsExactly(
              Arrays.stream(order, 0, rank)
                  .mapToDouble(i -> tree.squareToPoint(i, place))
                  .sorted()
                  .limit(9)
                  .toArray());
    }
  }
}
