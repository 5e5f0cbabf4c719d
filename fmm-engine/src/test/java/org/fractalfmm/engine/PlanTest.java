package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.engine.runtime.Threads;
import org.junit.jupiter.api.Test;

class PlanTest {
  private final Fmm fmm =
      Fmm.kernel("coulomb").tolerance(1e-4).strategy("single-threshold:threshold=20");

  @Test
  void bitsDependOnNeitherThreadsNorEarlierApplies() {
    Points points = Reference.clustered(3, 20_000, 1);
    double[] charges = Reference.charges(points.size());
    double[] first = fmm.threads(1).plan(points).apply(charges);
    Plan plan = fmm.threads(5).plan(points);
    IntStream.range(0, 4)
        .parallel()
        .forEach(i -> assertThat(Arrays.equals(plan.apply(charges), first)).isTrue());
    assertThat(charges).isEqualTo(Reference.charges(points.size()));
  }

  @Test
  void aSchemeAndAStrategyMayBeObjects() {
    Points points = Reference.uniform(2, 2000, 1);
    double[] charges = Reference.charges(points.size());
    Plan own =
        fmm.scheme(Plugins.builtIn().scheme("uniform"))
            .strategy(cell -> cell.points() > 20)
            .plan(points);
    assertThat(own.apply(charges)).isEqualTo(fmm.scheme("uniform").plan(points).apply(charges));
    assertThat(own.statistics().strategy()).isEqualTo("custom");
  }

  @Test
  void theVectorBackEndIsTheOneUnderTest() {
    assertThat(fmm.plan(Reference.uniform(1, 2, 1)).statistics().backend()).startsWith("vector");
  }

  @Test
  void noneOneOrTwoPoints() {
    Points none = Points.of(new double[0]);
    Points one = Points.of(new double[] {3});
    Points two = Points.of(new double[] {3, 5});
    assertThat(fmm.evaluate(none, none, List.of(new double[0])).results().get(0)).isEmpty();
    assertThat(fmm.evaluate(none, two, List.of(new double[0])).results().get(0))
        .containsExactly(0, 0);
    assertThat(fmm.evaluate(two, none, List.of(new double[2])).results().get(0)).isEmpty();
    assertThat(fmm.plan(one).apply(new double[] {1})).containsExactly(0);
    assertThat(fmm.tolerance(1e-12).plan(two).apply(new double[] {1, 4}))
        .containsExactly(new double[] {2, 0.5}, within(1e-15));
  }

  @Test
  void identicalPointsSkipASingularKernelAndSumAFiniteOne() {
    Points points = Reference.mapped(Reference.uniform(3, 200_000, 2), x -> 0.3);
    double[] ones = DoubleStream.generate(() -> 1).limit(points.size()).toArray();
    RadialKernel finite = r -> 2 + r;
    assertThat(Arrays.stream(fmm.plan(points).apply(ones)).distinct()).containsExactly(0.0);
    assertThat(Arrays.stream(Fmm.kernel(finite).plan(points).apply(ones)).distinct())
        .containsExactly(400_000.0);
  }

  @Test
  void badInputNamesItsCause() {
    Points points = Reference.uniform(2, 3, 3);
    assertThatThrownBy(() -> Fmm.kernel("laplas"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("laplace");
    assertThatThrownBy(() -> Fmm.kernel("yukawa:kappa=-1")).hasMessageContaining("at least 0");
    assertThatThrownBy(() -> Fmm.kernel("yukawa:k=1")).hasMessageContaining("it takes kappa");
    assertThatThrownBy(() -> fmm.tolerance(Double.NaN)).hasMessageContaining("1e-12 to 1e-2");
    assertThatThrownBy(() -> fmm.plan(points, Reference.uniform(3, 3, 3)))
        .hasMessageContaining("2 coordinates");
    assertThatThrownBy(() -> fmm.plan(points).apply(new double[2]))
        .hasMessageContaining("3 sources");
    assertThatThrownBy(() -> fmm.plan(points).apply(new double[] {0, Double.NaN, 0}))
        .hasMessageContaining("source 1 is NaN");
    assertThatThrownBy(() -> Points.of(new double[] {1 / 0.0}))
        .hasMessageContaining("x is Infinity");
  }

  @Test
  void aFalseDeclarationIsRefused() {
    RadialKernel boastful =
        new RadialKernel() {
          @Override
          public double value(double r) {
            return Math.exp(-r);
          }

          @Override
          public OptionalDouble homogeneity() {
            return OptionalDouble.of(-1);
          }
        };
    assertThatThrownBy(() -> Fmm.kernel(boastful).plan(Reference.uniform(2, 10, 4)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("homogeneity");
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void throwUndeclared(Throwable thrown) throws T {
    throw (T) thrown;
  }

  @Test
  void anUndeclaredExceptionInATaskReachesTheCaller() {
    assertThatThrownBy(
            () -> new Threads(2).forEach(2, i -> throwUndeclared(new IOException("lost"))))
        .hasRootCauseMessage("lost");
  }

  @Test
  void autoSumsSmallSetsDirectlyAndFollowsTheDensityOfLargeOnes() {
    Fmm auto = Fmm.kernel("coulomb").tolerance(1e-3);
    assertThat(auto.plan(Reference.uniform(3, 3000, 5)).statistics().leaves()).isOne();
    Statistics large = auto.plan(Reference.clustered(3, 100_000, 6)).statistics();
    assertThat(large.depth()).isGreaterThan(14);
    assertThat(large.operations().get("p2p")).isLessThan(5000L * 100_000);
  }
}
