package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fractalfmm.api.Points;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Sums that round as floats do, on inputs that floats alone could not hold. */
class FloatsTest {
  private static final double TOLERANCE = 1e-5;
  private static final int COUNT = 1501;

  /** The many applies repay floats, however few the points. */
  private static Fmm inFloats(String kernel, boolean gradient, int threshold) {
    return Fmm.kernel(kernel)
        .gradient(gradient)
        .tolerance(TOLERANCE)
        .applies(1000)
        .strategy(cell -> cell.points() > threshold);
  }

  static Stream<Arguments> sums() {
    return Stream.of("plain", "close pairs", "far away", "tiny", "plane", "targets among sources")
        .flatMap(
            set ->
                Stream.of(
                    Arguments.of("coulomb", false, set),
                    Arguments.of("coulomb", true, set),
                    Arguments.of("stokeslet", false, set),
                    Arguments.of("yukawa:kappa=0.5", false, set),
                    Arguments.of("matern:length=4", false, set)));
  }

  private static Points points(String set) {
    Points uniform = Reference.uniform(set.equals("plane") ? 2 : 3, COUNT, 1);
    return switch (set) {
      case "far away" -> Reference.mapped(uniform, x -> x + 1e9);
      case "tiny" -> Reference.mapped(uniform, x -> x * 1e-30);
      case "close pairs" ->
          HardInputsTest.points(
              3,
              COUNT,
              (i, axis, u) ->
                  i < 15
                      ? uniform.coordinate(100 * i + 20, axis) + u * Math.pow(0.1, i + 1)
                      : uniform.coordinate(i, axis));
      default -> uniform;
    };
  }

  @ParameterizedTest
  @MethodSource("sums")
  void bothPromisesHold(String kernel, boolean gradient, String set) {
    Points sources = points(set);
    Points targets = set.startsWith("targets") ? Reference.uniform(3, COUNT / 3, 1) : sources;
    Plan plan = inFloats(kernel, gradient, 60).plan(sources, targets);
    double[] plain = Reference.charges(COUNT * plan.chargeSize());
    double[] wide = plain.clone();
    Arrays.setAll(
        wide,
        i -> plain[i] * Math.pow(10, -100 * sources.coordinate(i / plan.chargeSize(), 0) % 100));
    double[] oneGiant = plain.clone();
    oneGiant[7] = 1e45;
    for (double[] charges : List.of(plain, wide, oneGiant)) {
      TermByTerm judge =
          new TermByTerm(
              Plugins.builtIn().kernel(kernel),
              gradient,
              sources,
              targets,
              charges,
              plan.apply(charges));
      assertThat(judge.error()).isLessThan(TOLERANCE);
      assertThat(judge.worstTarget(TOLERANCE, Double.POSITIVE_INFINITY)).isLessThan(10 * TOLERANCE);
    }
  }

  /** One leaf has only the floats of the near field, and helmholtz only those of M2L. */
  @ParameterizedTest
  @CsvSource({
    "coulomb, false, 2000",
    "coulomb, true, 2000",
    "stokeslet, false, 2000",
    "yukawa:kappa=0.2, false, 2000",
    "helmholtz, false, 20"
  })
  void aLargeSumIsLinearToTheRoundingOfFloatsAndASmallOneToThatOfDoubles(
      String kernel, boolean gradient, int threshold) {
    Fmm fmm = inFloats(kernel, gradient, threshold);
    assertThat(nonlinearity(fmm)).isBetween(1e-9, 1e-6);
    assertThat(nonlinearity(fmm.applies(1))).isLessThan(1e-13);
    assertThat(nonlinearity(fmm.tolerance(1e-6))).isLessThan(1e-13);
  }

  /** In a kernel's tail the error allowed is large beside the terms, and floats would fit it. */
  @Test
  void theDefaultToleranceStaysInDoublesEvenInATail() {
    assertThat(nonlinearity(inFloats("matern:length=0.03", false, 20).tolerance(1e-6)))
        .isLessThan(1e-14);
  }

  private static double nonlinearity(Fmm fmm) {
    Plan plan = fmm.plan(points("plain"));
    double[] charges = Reference.charges(COUNT * plan.chargeSize());
    return Reference.error(
        plan.apply(Arrays.stream(charges).map(q -> 3 * q).toArray()),
        Arrays.stream(plan.apply(charges)).map(u -> 3 * u).toArray());
  }

  @Test
  void bitsDoNotDependOnTheThreadsWhateverTheChargesSpan() {
    Points points = Reference.uniform(3, 20_000, 1);
    double[] charges = new double[points.size()];
    Arrays.setAll(charges, i -> Math.exp(-600 * points.coordinate(i, 2)));
    Fmm fmm = inFloats("coulomb", false, 10);
    double[] serial = fmm.threads(1).plan(points).apply(charges);
    assertThat(Arrays.equals(fmm.threads(5).plan(points).apply(charges), serial)).isTrue();
  }
}
