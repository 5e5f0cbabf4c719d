package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Parity;
import org.fractalfmm.api.kernel.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccuracyTest {
  private static final String FORCED = "single-threshold:threshold=30";

  @ParameterizedTest
  @CsvSource({"1,1e-2", "1,1e-12", "2,1e-4", "2,1e-12", "3,1e-2", "3,1e-6", "3,1e-9"})
  void meetsTheToleranceWithAllEightOperators(int dimension, double tolerance) {
    Points points = Reference.clustered(dimension, tolerance == 1e-9 ? 8000 : 4400, 1);
    double[] charges = Reference.charges(points.size());
    Plan plan = Fmm.kernel("coulomb").tolerance(tolerance).strategy(FORCED).plan(points);
    assertThat(plan.statistics().operations().values()).hasSize(8).allMatch(count -> count > 0);
    assertThat(Reference.error(plan.apply(charges), Reference.coulomb(points, points, charges)))
        .isLessThan(tolerance);

    // The far field alone: charges in the dense cluster, seen from all other points.
    Arrays.setAll(charges, i -> i % 4 < 2 ? 0 : charges[i]);
    assertThat(
            Reference.error(
                plan.apply(charges), Reference.coulomb(points, points, charges), i -> i % 4 < 2))
        .isLessThan(tolerance);
  }

  @ParameterizedTest
  @CsvSource({"1,1e-10,false", "2,1e-7,true", "3,1e-3,false", "3,1e-6,true"})
  void gradientsOfAKernelThatIsNotHomogeneous(int dimension, double tolerance, boolean same) {
    Points sources = Reference.clustered(dimension, 2000, 2);
    Points targets = same ? sources : Reference.uniform(dimension, 1500, 3);
    double[] charges = Reference.charges(sources.size());
    Plan plan =
        Fmm.kernel("yukawa:kappa=3")
            .tolerance(tolerance)
            .gradient(true)
            .strategy(FORCED)
            .plan(sources, targets);
    DoubleUnaryOperator yukawa = r -> Math.exp(-3 * r) / (4 * Math.PI * r);
    double[] exact =
        Reference.radial(
            yukawa, r -> -yukawa.applyAsDouble(r) * (3 + 1 / r), sources, targets, charges);
    double[] sums = plan.apply(charges);
    assertThat(plan.statistics().operations().get("m2l")).isPositive();
    assertThat(Reference.error(sums, exact, i -> i % (dimension + 1) == 0)).isLessThan(tolerance);
    assertThat(Reference.error(sums, exact, i -> i % (dimension + 1) != 0)).isLessThan(tolerance);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1e-8, 1e-12})
  void targetsApartFromTheSourcesHaveNothingButAFarField(double tolerance) {
    Points sources = Reference.mapped(Reference.uniform(3, 1500, 4), x -> 0.25 * x);
    Points targets = Reference.mapped(Reference.uniform(3, 1000, 5), x -> 0.5 + 0.4 * x);
    double[] charges = Reference.charges(sources.size());
    Plan plan = Fmm.kernel("coulomb").tolerance(tolerance).strategy(FORCED).plan(sources, targets);
    assertThat(plan.statistics().operations().get("p2p")).isZero();
    assertThat(Reference.error(plan.apply(charges), Reference.coulomb(sources, targets, charges)))
        .isLessThan(tolerance);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "double-threshold", "double-threshold:threshold=5,max-level=3"})
  void everyStrategyMeetsTheTolerance(String strategy) {
    Points points = Reference.uniform(2, 9000, 6);
    double[] charges = Reference.charges(points.size());
    Plan plan = Fmm.kernel("coulomb").strategy(strategy).plan(points);
    assertThat(plan.statistics().operations().get("m2l")).isPositive();
    assertThat(Reference.error(plan.apply(charges), Reference.coulomb(points, points, charges)))
        .isLessThan(1e-6);
  }

  @Test
  void directIsExact() {
    Points points = Reference.clustered(3, 1001, 7);
    double[] charges = Reference.charges(points.size());
    double[] sums =
        Fmm.kernel("coulomb").tolerance(1e-2).scheme("direct").plan(points).apply(charges);
    assertThat(Reference.error(sums, Reference.coulomb(points, points, charges))).isLessThan(1e-14);
  }

  @Test
  void chainsOfSingleChildrenAreJumped() {
    Points points = Reference.mapped(Reference.uniform(1, 200, 8), x -> x < 0.5 ? x * 1e-100 : x);
    double[] charges = Reference.charges(points.size());
    Plan plan = Fmm.kernel("coulomb").strategy("single-threshold:threshold=10").plan(points);
    assertThat(plan.statistics().depth()).isGreaterThan(330);
    assertThat(plan.statistics().operations().get("m2m"))
        .isLessThan(2L * plan.statistics().leaves());
    assertThat(
            Reference.error(
                plan.apply(charges),
                Reference.coulomb(points, points, charges),
                i -> points.coordinate(i, 0) > 0.1))
        .isLessThan(1e-6);
  }

  @Test
  void theCheckMeasuresTheErrorThatALowOrderLeaves() {
    Points points = Reference.uniform(3, 3000, 9);
    double[] charges = Reference.charges(points.size());
    Fmm coarse = Fmm.kernel("coulomb").order(3).strategy(FORCED);
    Plan plan = coarse.plan(points);
    double[] sums = plan.apply(charges);
    double error = Reference.error(sums, Reference.coulomb(points, points, charges));
    assertThat(plan.check(charges, sums).measured()).isCloseTo(error, withinPercentage(30));
    assertThatThrownBy(() -> coarse.evaluate(points, points, List.of(charges)))
        .isInstanceOf(ToleranceException.class)
        .hasMessageContaining("order is fixed");
  }

  /**
   * In a sample, the closest pair's term can vanish for a trial charge. That is no cancellation.
   */
  @Test
  void dipolesTakeTheOrderOfGradients() {
    Fmm dipoles = Fmm.kernel("dipole").tolerance(1e-3).strategy("single-threshold");
    Fmm gradients =
        Fmm.kernel("laplace").gradient(true).tolerance(1e-3).strategy("single-threshold");
    for (int seed = 0; seed < 5; seed++) {
      Points points = Points.interleaved(3, new Random(seed).doubles(3 * 20_000).toArray());
      assertThat(dipoles.plan(points).statistics().order())
          .isEqualTo(gradients.plan(points).statistics().order());
    }
  }

  @Test
  void chargesThatCancelTightenThePlan() {
    // Sixth differences along a line: seen from afar, almost nothing is left.
    double[] weights = {1, -6, 15, -20, 15, -6, 1};
    double[] x = new double[70];
    double[] charges = new double[70];
    Arrays.setAll(x, i -> 0.03 * (i % 7) + 0.004 * Math.floorDiv(i, 7));
    Arrays.setAll(charges, i -> weights[i % 7]);
    Points sources = Points.of(x);
    Points targets = Reference.mapped(Reference.uniform(1, 300, 10), t -> 0.75 + t / 4);
    Evaluation evaluation =
        Fmm.kernel("coulomb")
            .tolerance(1e-4)
            .strategy(FORCED)
            .evaluate(sources, targets, List.of(charges));
    assertThat(evaluation.attempts()).isGreaterThan(1);
    assertThat(
            Reference.error(
                evaluation.results().get(0), Reference.coulomb(sources, targets, charges)))
        .isLessThan(1e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.2})
  void cubeSymmetryServesOnlyKernelsThatHaveIt(double stretch) {
    Points points = Reference.uniform(3, 1500, 9);
    double[] charges = Reference.charges(points.size());
    Kernel kernel =
        new Kernel() {
          @Override
          public Shape shape() {
            return Shape.SCALAR;
          }

          @Override
          public Parity parity() {
            return Parity.EVEN;
          }

          @Override
          public void value(double dx, double dy, double dz, double[] out) {
            out[0] = 1 / Math.sqrt(1e-4 + dx * dx + dy * dy + stretch * dz * dz);
          }
        };
    double[] exact = new double[points.size()];
    for (int i = 0; i < exact.length; i++) {
      for (int j = 0; j < exact.length; j++) {
        double[] d = new double[3];
        for (int axis = 0; axis < 3; axis++) {
          d[axis] = points.coordinate(i, axis) - points.coordinate(j, axis);
        }
        exact[i] +=
            charges[j] / Math.sqrt(1e-4 + d[0] * d[0] + d[1] * d[1] + stretch * d[2] * d[2]);
      }
    }
    Plan plan =
        Fmm.kernel(kernel)
            .order(13)
            .tolerance(1e-9)
            .strategy("single-threshold:threshold=80")
            .plan(points);
    assertThat(plan.statistics().operations().get("m2l")).isPositive();
    assertThat(Reference.error(plan.apply(charges), exact)).isLessThan(1e-9);
  }
}
