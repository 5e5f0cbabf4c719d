package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.engine.inspect.Inspection;
import org.fractalfmm.tree.Occupancy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DimensionTest {
  private final SplittableRandom random = new SplittableRandom(7);

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.25, 1.5, 1.75, 2, 2.25, 2.5, 2.75, 3})
  void cantorSetsHaveTheirTheoreticalDimension(double dimension) throws IOException {
    for (String size : new String[] {"steps=6", "n=262144"}) {
      Points points = read("cantor:dimension=" + dimension + "," + size);
      assertThat(Occupancy.of(points).dimension()).as(size).isCloseTo(dimension, within(0.15));
    }
  }

  @Test
  void smoothSetsHaveWholeDimensions() {
    assertDimension(1, i -> new double[] {i, 0.7 * i, -0.3 * i});
    assertDimension(2, i -> new double[] {i % 256, i >> 8, 5});
    assertDimension(3, i -> new double[] {i % 32, (i >> 5) % 32, i >> 10});
    assertDimension(3, i -> inBox(1e9, 1, 0.7, 0.2));
    assertDimension(3, i -> inBox(0, 1e-200, 1e-200, 1e-201));
    assertDimension(
        2,
        i -> {
          double z = random.nextDouble(-1, 1);
          double r = Math.sqrt(1 - z * z);
          return new double[] {r * Math.cos(i), r * Math.sin(i), z};
        });
  }

  @Test
  void outliersAndDuplicatesDoNotCount() {
    assertDimension(3, i -> inBox(i % 100 == 0 ? 1e12 : 0, 1, 1, 1));
    assertDimension(1, i -> new double[] {i % 1000, 0, 0});
  }

  @Test
  void tooFewDistinctPointsHaveNone() {
    for (int count : new int[] {0, 1, 5}) {
      assertThat(Occupancy.of(points(count, i -> inBox(0, 1, 1, 1))).dimension()).isNaN();
    }
    assertThat(Occupancy.of(points(1000, i -> new double[] {1, 2, 3})).dimension()).isNaN();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "double-threshold", "single-threshold:threshold=2000"})
  void aPlanReportsTheSameWithAnyStrategy(String strategy) throws IOException {
    Points points = read("cantor:dimension=1.7,n=40000");
    Plan plan = Fmm.kernel("laplace").order(2).strategy(strategy).plan(points);
    assertThat(plan.statistics().dimension()).isEqualTo(Occupancy.of(points).dimension());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2, 3})
  void doubleThresholdComesCloseToTheCheapestLevel(double dimension) throws IOException {
    Points sources = read("cantor:n=50000,dimension=" + dimension);
    // One far point leaves the set a small part of the root cell.
    Points points =
        points(
            sources.size(),
            i ->
                IntStream.range(0, 3)
                    .mapToDouble(a -> i == 0 ? 100 : sources.coordinate(i, a))
                    .toArray());
    Inspection chosen = inspect("double-threshold", points);
    int depth = chosen.levels().size() - 1;
    for (int level = depth - 2; level <= depth + 2; level++) {
      Inspection other = inspect("double-threshold:max-level=" + level, points);
      assertThat(seconds(chosen)).as("level " + level).isLessThan(2 * seconds(other));
    }
  }

  private static Inspection inspect(String strategy, Points points) {
    return Fmm.kernel("laplace").strategy(strategy).inspect(points, points);
  }

  private static double seconds(Inspection inspection) {
    return inspection.costs().stream().mapToDouble(Inspection.Cost::seconds).sum();
  }

  private static void assertDimension(double expected, IntFunction<double[]> point) {
    assertThat(Occupancy.of(points(1 << 16, point)).dimension()).isCloseTo(expected, within(0.15));
  }

  private double[] inBox(double corner, double x, double y, double z) {
    return new double[] {corner + random.nextDouble(x), random.nextDouble(y), random.nextDouble(z)};
  }

  private static Points points(int count, IntFunction<double[]> point) {
    double[] all = new double[3 * count];
    for (int i = 0; i < count; i++) {
      System.arraycopy(point.apply(i), 0, all, 3 * i, 3);
    }
    return Points.interleaved(3, all);
  }

  private static Points read(String spec) throws IOException {
    return Plugins.builtIn().read(spec, SourceRequest.defaults().withoutCharges()).points();
  }
}
