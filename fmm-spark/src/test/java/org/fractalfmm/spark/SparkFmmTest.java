package org.fractalfmm.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.ToleranceException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparkFmmTest {
  private static final SparkFmm LAPLACE = SparkFmm.kernel("laplace").tolerance(1e-4);

  private static double[][] run(SparkFmm fmm, double[][] points, int columns, String... names) {
    try (SparkEvaluation done = fmm.evaluate(Sums.table(points, names))) {
      return Sums.results(done.rows(), points.length, columns);
    }
  }

  @SuppressWarnings("unchecked")
  private static List<Integer> received(SparkEvaluation done) {
    return ((Map<String, List<Integer>>) done.report().get("partitions")).get("received");
  }

  @ParameterizedTest(name = "{0} points in {1} partitions, a share of {2} in one cluster")
  @CsvSource({"5000,1,0", "20000,2,0", "20000,7,0.7", "5,12,0", "2,3,1"})
  void meetsTheTolerance(int count, int partitions, double dense) {
    double[][] points = Sums.points(count, 1, dense, 1);
    double[][] results =
        run(
            LAPLACE.strategy("single-threshold:threshold=100").partitions(partitions),
            points,
            1,
            "x",
            "y",
            "z",
            "q");
    assertThat(Sums.error(results, points, points, Sums.LAPLACE, 0, 1)).isLessThan(1e-4);
  }

  @Test
  void partitionsReceiveExpansionsAndNotAllPointsAndRepeatTheirBits() {
    double[][] points = Sums.points(40000, 1, 0, 2);
    Arrays.stream(points).forEach(row -> row[0] *= 64);
    Dataset<Row> table = Sums.table(points, "x", "y", "z", "q");
    SparkEvaluation done = LAPLACE.partitions(8).evaluate(table);
    double[][] results = Sums.results(done.rows(), points.length, 1);
    assertThat(received(done)).hasSize(8).allMatch(count -> count > 0 && count < 10000);
    assertThat(Sums.error(results, points, points, Sums.LAPLACE, 0, 1)).isLessThan(1e-4);
    done.close();
    assertThat(Sums.results(done.rows(), points.length, 1)).isDeepEqualTo(results);
  }

  @Test
  void distantTargetsGetTheirWholeFieldFromExpansions() {
    double[][] sources = Sums.points(20000, 2, 0.3, 3);
    double[][] targets = Sums.points(9000, 0, 0, 4);
    Arrays.stream(targets).forEach(row -> row[1] += 3);
    SparkEvaluation done =
        LAPLACE
            .tolerance(1e-7)
            .charges("a", "b")
            .partitions(6)
            .evaluate(
                Sums.table(sources, "x", "y", "z", "a", "b"), Sums.table(targets, "X", "Y", "Z"));
    assertThat(done.rows().columns())
        .containsExactly("id", "name", "X", "Y", "Z", "value", "value2");
    assertThat(received(done).get(5)).isBetween(1, 5000);
    double[][] results = Sums.results(done.rows(), targets.length, 2);
    Sums.Term both = (d, r, q) -> new double[] {q[0] / (4 * Math.PI * r), q[1] / (4 * Math.PI * r)};
    assertThat(Sums.error(results, sources, targets, both, 0, 1)).isLessThan(1e-7);
    assertThat(Sums.error(results, sources, targets, both, 1, 2)).isLessThan(1e-7);
  }

  @Test
  void derivativesOfADecayingKernelInAPlane() {
    double[][] points = Sums.points(20000, 1, 0, 5);
    Arrays.stream(points).forEach(row -> row[2] = 0);
    double[][] results =
        run(
            SparkFmm.kernel("gaussian:length=0.03")
                .hessian(true)
                .coordinates("x", "y")
                .partitions(5),
            points,
            6,
            "x",
            "y",
            "z",
            "q");
    Sums.Term bell =
        (d, r, q) -> {
          double value = q[0] * Math.exp(-r * r / (2 * 0.03 * 0.03));
          double rate = 1 / (0.03 * 0.03);
          double x = rate * d[0];
          double y = rate * d[1];
          return new double[] {
            value,
            -value * x,
            -value * y,
            value * (x * x - rate),
            value * (y * y - rate),
            value * x * y
          };
        };
    assertThat(Sums.error(results, points, points, bell, 0, 1)).isLessThan(1e-6);
    assertThat(Sums.error(results, points, points, bell, 1, 3)).isLessThan(1e-6);
    assertThat(Sums.error(results, points, points, bell, 3, 6)).isLessThan(1e-6);
  }

  @Test
  void aMatrixKernel() {
    double[][] points = Sums.points(9000, 3, 0, 6);
    Arrays.stream(points).forEach(row -> row[2] *= 16);
    double[][] results =
        run(
            SparkFmm.kernel("stokeslet:viscosity=1")
                .tolerance(1e-3)
                .charges("a", "b", "c")
                .partitions(3),
            points,
            3,
            "x",
            "y",
            "z",
            "a",
            "b",
            "c");
    Sums.Term stokeslet =
        (d, r, f) ->
            IntStream.range(0, 3)
                .mapToDouble(
                    i ->
                        r == 0
                            ? 0
                            : (f[i] / r
                                    + d[i]
                                        * (d[0] * f[0] + d[1] * f[1] + d[2] * f[2])
                                        / (r * r * r))
                                / (8 * Math.PI))
                .toArray();
    assertThat(Sums.error(results, points, points, stokeslet, 0, 3)).isLessThan(1e-3);
  }

  @Test
  void chargesThatCancelAreCaughtByTheCheck() {
    double[][] sources = Sums.points(12000, 1, 0, 7);
    for (int i = 0; i < sources.length; i += 2) {
      sources[i + 1] = new double[] {sources[i][0] + 1e-3, sources[i][1], sources[i][2], -1};
      sources[i][3] = 1;
    }
    double[][] targets = Sums.points(3000, 0, 0, 8);
    Arrays.stream(targets).forEach(row -> row[2] += 2.2);
    Dataset<Row> from = Sums.table(sources, "x", "y", "z", "q");
    Dataset<Row> at = Sums.table(targets, "x", "y", "z");
    double[][] results =
        Sums.results(LAPLACE.partitions(4).evaluate(from, at).rows(), targets.length, 1);
    assertThat(Sums.error(results, sources, targets, Sums.LAPLACE, 0, 1)).isLessThan(1e-4);
    assertThatThrownBy(() -> LAPLACE.order(2).partitions(4).evaluate(from, at))
        .isInstanceOf(ToleranceException.class)
        .hasMessageContaining("order is fixed");
  }

  @Test
  void emptyAndCoincidentTables() {
    double[][] same = new double[300][];
    Arrays.fill(same, new double[] {1, 2, 3, 0.5});
    Dataset<Row> none = Sums.table(new double[0][], "x", "y", "z", "q");
    Dataset<Row> some = Sums.table(same, "x", "y", "z", "q");
    SparkFmm bell = SparkFmm.kernel("gaussian:length=1").partitions(3);
    assertThat(bell.evaluate(none).rows().count()).isZero();
    assertThat(bell.evaluate(some, none).rows().count()).isZero();
    assertThat(List.of(Sums.results(bell.evaluate(none, some).rows(), 300, 1)))
        .allMatch(row -> row[0] == 0);
    assertThat(List.of(Sums.results(bell.evaluate(some).rows(), 300, 1)))
        .allMatch(row -> row[0] == 150);
  }

  @Test
  void badInputIsNamed() {
    double[][] points = Sums.points(50, 1, 0, 9);
    Dataset<Row> good = Sums.table(points, "x", "y", "z", "q");
    points[31][1] = Double.NaN;
    assertThatThrownBy(() -> LAPLACE.evaluate(Sums.table(points, "x", "y", "z", "q")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("y is not a finite number", "id=31, name=point 31");
    assertThatThrownBy(() -> LAPLACE.charges("mass").evaluate(good))
        .hasMessageContainingAll("\"mass\"", "id, name, x");
    assertThatThrownBy(() -> LAPLACE.evaluate(good.withColumnRenamed("id", "Value")))
        .hasMessageContaining("rename it");
    assertThatThrownBy(() -> SparkFmm.kernel("dipole").evaluate(good))
        .hasMessageContaining("takes 3 columns");
  }

  @Test
  void aFewTargetsNearANeutralLatticeAreNotOverlooked() {
    double[][] sources = new double[27_000][];
    Arrays.setAll(
        sources,
        i ->
            new double[] {
              i % 30 / 30.0,
              Math.floor(i / 30.0) % 30 / 30,
              Math.floor(i / 900.0) / 30,
              (i + i / 30 + i / 900) % 2 * 2 - 1
            });
    double[][] targets = Sums.points(20_000, 0, 0, 10);
    for (int i = 0; i < targets.length; i++) {
      targets[i][0] += i < 5 ? 2 : 300;
    }
    double[][] results =
        Sums.results(
            LAPLACE
                .partitions(4)
                .evaluate(
                    Sums.table(sources, "x", "y", "z", "q"), Sums.table(targets, "x", "y", "z"))
                .rows(),
            targets.length,
            1);
    assertThat(Sums.error(results, sources, Arrays.copyOf(targets, 5), Sums.LAPLACE, 0, 1))
        .isLessThan(1e-4);
  }

  @Test
  void zerosThatAreLostInRoundingHaveAnErrorOfOne() {
    double[][] dipole = {{0, 0, 0, 1}, {1e-20, 0, 0, -1}};
    double[][] targets = {{1, 0, 0}, {2, 1, 0}, {3, 0, 1}};
    SparkEvaluation lost =
        LAPLACE
            .partitions(1)
            .evaluate(Sums.table(dipole, "x", "y", "z", "q"), Sums.table(targets, "x", "y", "z"));
    assertThat(lost.error().measured()).isEqualTo(1);
  }

  @Test
  void aSmallPartitionBuildsNoOperatorsThatOneApplyCannotRepay() {
    Dataset<Row> table = Sums.table(Sums.points(30_000, 1, 0, 11), "x", "y", "z", "q");
    assertThat(SparkFmm.kernel("yukawa:kappa=1").partitions(2).evaluate(table).report())
        .containsEntry("order", 0);
  }
}
