package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.ToleranceException;
import org.junit.jupiter.api.Test;

/** The sampled check, where a few of many targets hold the error. */
class CheckTest {
  private static final int TARGETS = 12_000;
  private final Fmm fmm = HardInputsTest.deep("coulomb");

  @Test
  void aFewTargetsBesideANeutralClusterTightenThePlan() {
    Points sources = HardInputsTest.points(2, 400, (i, axis, u) -> i < 200 ? 0.3 + 1e-5 * u : u);
    Points targets =
        HardInputsTest.points(2, TARGETS, (i, axis, u) -> i < 10 ? 0.3002 + 1e-4 * u : u);
    assertTightened(sources, targets, i -> i < 200 ? i % 2 * 2 - 1 : 0);
  }

  @Test
  void aFewTargetsNearAnIonicLatticeTightenThePlan() {
    Points sources = HardInputsTest.points(2, 256, (i, axis, u) -> i >> (4 * axis) & 15);
    Points targets =
        HardInputsTest.points(2, TARGETS, (i, axis, u) -> i < 4 ? 1000 + u : 3e4 + 1e4 * u);
    assertTightened(sources, targets, i -> (i + (i >> 4)) % 2 * 2 - 1);
  }

  /** The first plan misses, and the check sees by how much. */
  private void assertTightened(Points sources, Points targets, IntToDoubleFunction charge) {
    double[] charges = IntStream.range(0, sources.size()).mapToDouble(charge).toArray();
    double[] exact = Reference.coulomb(sources, targets, charges);
    Plan plan = fmm.plan(sources, targets);
    double[] first = plan.apply(charges);
    double error = Reference.error(first, exact);
    assertThat(error).isGreaterThan(1e-4);
    assertThat(plan.check(charges, first).measured()).isBetween(error / 1.4, error * 1.4);
    List<double[]> sides = List.of(new double[charges.length], charges);
    List<double[]> results = fmm.evaluate(sources, targets, sides).results();
    assertThat(Arrays.stream(results.get(0)).allMatch(sum -> sum == 0)).isTrue();
    assertThat(Reference.error(results.get(1), exact)).isLessThan(1e-4);
  }

  @Test
  void aLostFieldIsSeenAlthoughTheResultsThereAreZero() {
    Points sources = HardInputsTest.points(2, 200, (i, axis, u) -> i < 100 ? 5 + 1e-6 * u : u);
    Points targets =
        HardInputsTest.points(2, TARGETS, (i, axis, u) -> i < 12 ? 5.001 + 1e-6 * u : u);
    double[] charges = Reference.charges(sources.size());
    double[] results = Reference.coulomb(sources, targets, charges);
    Arrays.fill(results, 0, 12, 0);
    assertThat(fmm.plan(sources, targets).check(charges, results).measured()).isGreaterThan(0.1);
  }

  @Test
  void roundingThatTheDirectSumsShareIsCounted() {
    Points targets = HardInputsTest.points(1, 500, (i, axis, u) -> 1 + u);
    List<double[]> dipole = List.of(new double[] {-1, 1});
    double[] sums =
        fmm.evaluate(Points.of(new double[] {0, 1e-10}), targets, dipole).results().get(0);
    double[] exact =
        IntStream.range(0, targets.size())
            .mapToDouble(i -> targets.coordinate(i, 0))
            .map(x -> 1e-10 / x / (x - 1e-10))
            .toArray();
    assertThat(Reference.error(sums, exact)).isLessThan(1e-4);
    assertThatThrownBy(() -> fmm.evaluate(Points.of(new double[] {0, 1e-14}), targets, dipole))
        .isInstanceOf(ToleranceException.class)
        .hasMessageContaining("rounding alone");
    Points midpoint = Points.of(new double[] {0});
    assertThat(fmm.evaluate(Points.of(new double[] {-3, 3}), midpoint, dipole).results().get(0))
        .containsExactly(0);
  }

  @Test
  void anEvenErrorIsMeasuredWithoutBias() {
    Points sources = Reference.clustered(2, 200, 1);
    Points targets = Reference.clustered(2, TARGETS, 2);
    double[] charges = Reference.charges(sources.size());
    double[] exact = Reference.coulomb(sources, targets, charges);
    double[] shifted = Arrays.stream(exact).map(sum -> sum + 0.01).toArray();
    double error = Reference.error(shifted, exact);
    Plan plan = fmm.plan(sources, targets);
    assertThat(plan.check(charges, shifted).measured()).isBetween(0.9 * error, 1.1 * error);
    shifted[7] = Double.NaN;
    assertThatThrownBy(() -> plan.check(charges, shifted)).hasMessageContaining("not all finite");
  }
}
