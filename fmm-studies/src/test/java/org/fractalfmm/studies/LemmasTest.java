package org.fractalfmm.studies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.tree.Tree;
import org.junit.jupiter.api.Test;

/** The lemmas of the paper's proof of linear complexity. */
class LemmasTest {
  @Property(seed = "1", tries = 150)
  void lemmasHoldOnRandomTreesAndCuttingEqualsBuilding(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll @IntRange(min = 1, max = 12) int threshold,
      @ForAll @IntRange(max = 7) int maxLevel) {
    Random random = new Random(seed);
    Points points = clustered(random, dimension, 1 + random.nextInt(300));
    assertLemmas(counts(points, Thresholds.single(threshold)), threshold);

    // Coincident points share a slot only in a tree that is deep enough to find them.
    Points distinct = uniform(random, dimension, points.size());
    Thresholds rule = new Thresholds(threshold, maxLevel);
    Tree cut = rule.cut(tree(distinct, Thresholds.single(1)));
    assertThat(PaperCounts.of(cut, Workers.SERIAL)).isEqualTo(counts(distinct, rule));
  }

  @Test
  void countsMatchATreeWorkedByHand() {
    // Leaves: a = [0, 1/2) with one point, b = [1/2, 3/4) and c = [3/4, 1) with two each.
    Points points = Points.of(new double[] {0.1, 0.6, 0.7, 0.8, 0.9});
    int p2p = 1 * (1 + 2) + 2 * (1 + 2 + 2) + 2 * (2 + 2);
    assertThat(counts(points, Thresholds.single(2)))
        .isEqualTo(new PaperCounts(5, 2, 2, 2, 4, 4, 0, 0, 1, 1, p2p));
  }

  @Test
  void onlyTheModifiedAlgorithmIsLinearOnLongChains() {
    for (int n : List.of(32, 128, 512)) {
      // Pairs along x whose points differ by 2^-n in y: n / 2 chains, each nearly n cells long.
      double[] x = IntStream.range(0, n).mapToDouble(i -> (i - i % 2.0) / n).toArray();
      double[] y = IntStream.range(0, n).mapToDouble(i -> Math.scalb(i % 2.0, -n)).toArray();
      PaperCounts counts = counts(Points.of(x, y), Thresholds.single(1));
      assertLemmas(counts, 1);
      assertThat(counts.basicM2m()).isGreaterThan(n * n / 4);
      assertThat(counts.m2m()).isEqualTo(2 * n - 2);
    }
  }

  @Test
  void workAPointStaysBoundedAsNGrows() {
    List<IntFunction<Points>> sets =
        List.of(
            n -> uniform(new Random(1), 2, n),
            n -> Points.of(IntStream.rangeClosed(1, n).mapToDouble(i -> 1.0 / i / i).toArray()),
            n ->
                Points.of(
                    IntStream.range(0, n / 16).mapToDouble(i -> Math.scalb(1.0, -i)).toArray()));
    for (IntFunction<Points> set : sets) {
      PaperCounts few = counts(set.apply(1000), Thresholds.single(4));
      PaperCounts many = counts(set.apply(16_000), Thresholds.single(4));
      assertLemmas(many, 4);
      // Work in proportion to N log N would grow by 1.4 or more.
      assertThat(workAPoint(many)).isLessThan(1.25 * workAPoint(few));
    }
  }

  private static void assertLemmas(PaperCounts counts, int threshold) {
    long n = counts.points();
    assertThat((long) counts.divided()).isLessThan(n);
    assertThat((long) counts.m2m()).isLessThan(2 * n);
    assertThat(counts.m2l()).isLessThanOrEqualTo(2 * 1909L * counts.divided());
    assertThat(counts.p2p()).isLessThanOrEqualTo((2 * 26 + 1) * n * threshold);
    assertThat(counts.m2p()).isEqualTo(counts.p2l());
  }

  private static double workAPoint(PaperCounts counts) {
    return (2.0 * counts.m2m() + counts.m2l() + counts.m2p() + counts.p2l() + counts.p2p())
        / counts.points();
  }

  /** Points that crowd toward the origin over thirty levels, one in ten of them a repeat. */
  private static Points clustered(Random random, int dimension, int count) {
    double[] x = new double[dimension * count];
    for (int i = 0; i < count; i++) {
      int depth = random.nextBoolean() ? 0 : random.nextInt(30);
      boolean repeat = i > 0 && random.nextInt(10) == 0;
      for (int at = i * dimension; at < (i + 1) * dimension; at++) {
        x[at] = repeat ? x[at - dimension] : Math.scalb(random.nextDouble(), -depth);
      }
    }
    return Points.interleaved(dimension, x);
  }

  private static Points uniform(Random random, int dimension, int count) {
    return Points.interleaved(dimension, random.doubles((long) dimension * count).toArray());
  }

  private static Tree tree(Points points, Thresholds rule) {
    return Tree.build(
        points, points, cell -> rule.divides(cell.level(), cell.points()), Workers.SERIAL);
  }

  private static PaperCounts counts(Points points, Thresholds rule) {
    return PaperCounts.of(tree(points, rule), Workers.SERIAL);
  }
}
