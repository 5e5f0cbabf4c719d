package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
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
    Points sources =
        HardInputsTest.points(
            2, 1000, (i, axis, u) -> i < 256 ? 0.3 + 1e-6 * (i >> (4 * axis) & 15) : u);
    Points targets =
        HardInputsTest.points(2, TARGETS, (i, axis, u) -> i < 10 ? 0.3002 + 1e-4 * u : u);
    assertTightened(sources, targets, i -> i < 256 ? ion(i, 2) : 0);
  }

  @Test
  void aFewTargetsNearAnIonicLatticeTightenThePlan() {
    Points sources = HardInputsTest.points(2, 256, (i, axis, u) -> i >> (4 * axis) & 15);
    Points targets =
        HardInputsTest.points(2, TARGETS, (i, axis, u) -> i < 4 ? 150 + u : 3e4 + 1e4 * u);
    assertTightened(sources, targets, i -> ion(i, 3));
  }

  /** Thue-Morse signs on a 16 by 16 lattice, whose first few moments vanish along each axis. */
  private static double ion(int site, int moments) {
    return Integer.bitCount(site & 0x11 * ((1 << moments) - 1)) % 2 * 2 - 1;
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
  void zerosThatAreLostInRoundingAreCalledSo() {
    Points targets = HardInputsTest.points(1, 500, (i, axis, u) -> 1 + u);
    Evaluation lost =
        fmm.evaluate(Points.of(new double[] {0, 1e-20}), targets, List.of(new double[] {-1, 1}));
    assertThat(lost.lostInRounding()).isTrue();
    assertThat(lost.error().measured()).isEqualTo(1);
    assertThat(lost.roundingFloor()).isBetween(1e-18, 1e-15);
    Evaluation zero =
        fmm.evaluate(Points.of(new double[] {0, 1e-20}), targets, List.of(new double[2]));
    assertThat(zero.lostInRounding()).isFalse();
    assertThat(zero.error().measured()).isZero();
  }

  @Test
  void aMissRepeatsNoDirectSumAndStaysWithinTheSchemesRange() {
    Points sources = HardInputsTest.points(1, 100, (i, axis, u) -> 1e-14 * i);
    Points targets = HardInputsTest.points(1, 500, (i, axis, u) -> 1 + u);
    List<double[]> dipoles =
        List.of(IntStream.range(0, 100).mapToDouble(i -> i % 2 * 2 - 1).toArray());
    AtomicInteger applies = new AtomicInteger();
    Fmm counted =
        fmm.progress(
            (stage, share) -> applies.addAndGet(stage.equals("apply") && share == 0 ? 1 : 0));
    assertThatThrownBy(() -> counted.scheme("direct").evaluate(sources, targets, dipoles))
        .hasMessageContaining("summed directly");
    assertThat(applies).hasValue(1);
    assertThatThrownBy(
            () -> fmm.scheme("uniform").tolerance(1e-9).evaluate(sources, targets, dipoles))
        .hasMessageContaining("summed directly");
  }

  @Test
  void theWorstTargetIsSoughtInTheOutskirts() {
    Points stars = HardInputsTest.points(3, 3000, (i, axis, u) -> i < 4 ? 1e4 * u : u);
    double[] masses = new double[stars.size()];
    Arrays.fill(masses, 1);
    Evaluation sum =
        HardInputsTest.deep("gravity:softening=0.01")
            .gradient(true)
            .evaluate(stars, stars, List.of(masses));
    TermByTerm forces =
        new TermByTerm(
            Plugins.builtIn().kernel("gravity:softening=0.01"),
            true,
            stars,
            stars,
            masses,
            sum.results().get(0));
    double worst = forces.worstTarget(1, Double.POSITIVE_INFINITY);
    assertThat(worst).isLessThan(1e-3);
    assertThat(sum.worstTarget()).isBetween(worst / 3, 1e-3);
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
