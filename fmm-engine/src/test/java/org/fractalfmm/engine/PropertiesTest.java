package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.AfterFailureMode;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.fractalfmm.api.Points;

/** What holds for every sum, on random sets of clusters. */
@PropertyDefaults(
    tries = 12,
    shrinking = ShrinkingMode.OFF,
    afterFailure = AfterFailureMode.PREVIOUS_SEED)
class PropertiesTest {
  private static final int COUNT = 400;

  /** Clusters of random place and size, on a grid that a shift by a whole number keeps exact. */
  record Problem(int dimension, int clusters, int digits, String scheme, long seed) {
    Points points() {
      Random random = new Random(seed);
      double[] centers = random.doubles(3L * clusters).toArray();
      double[] radii = random.doubles(clusters).map(u -> Math.pow(1e-6, u)).toArray();
      Points points =
          HardInputsTest.points(
              dimension,
              COUNT,
              (i, axis, u) ->
                  centers[i % clusters * 3 + axis] + radii[i % clusters] * random.nextGaussian());
      return Reference.mapped(points, x -> Math.scalb(Math.rint(Math.scalb(x, 32)), -32));
    }

    double[] charges(int side) {
      return new Random(seed + side).doubles(COUNT, -1, 1).toArray();
    }

    double tolerance() {
      return Math.pow(0.1, digits);
    }

    Fmm fmm(String kernel) {
      return HardInputsTest.deep(kernel).scheme(scheme).tolerance(tolerance());
    }

    double[] sums(Points points, double[] charges) {
      return fmm("coulomb").plan(points).apply(charges);
    }
  }

  @Provide
  Arbitrary<Problem> problems() {
    return Combinators.combine(
            Arbitraries.of(1, 2, 3),
            Arbitraries.integers().between(1, 9),
            Arbitraries.of(3, 5, 7, 9),
            Arbitraries.of("chebyshev", "uniform"),
            Arbitraries.longs())
        .as(Problem::new);
  }

  @Property(seed = "1")
  void aPlanIsLinear(@ForAll("problems") Problem problem, @ForAll @IntRange(max = 99) int factor) {
    Plan plan = problem.fmm("coulomb").plan(problem.points());
    double[] p = problem.charges(1);
    double[] q = problem.charges(2);
    assertThat(
            Reference.error(
                plan.apply(combined(factor, p, q)), combined(factor, plan.apply(p), plan.apply(q))))
        .isLessThan(1e-11);
  }

  @Property(seed = "2")
  void theOrderOfThePointsDoesNotMatter(@ForAll("problems") Problem problem) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, COUNT).boxed().toList());
    Collections.shuffle(order, new Random(problem.seed()));
    Points points = problem.points();
    Points shuffled =
        HardInputsTest.points(
            points.dimension(), COUNT, (i, axis, u) -> points.coordinate(order.get(i), axis));
    double[] charges = problem.charges(1);
    assertThat(
            Reference.error(
                problem.sums(shuffled, permuted(charges, order)),
                permuted(problem.sums(points, charges), order)))
        .isLessThan(problem.tolerance());
  }

  @Property(seed = "3")
  void theOriginDoesNotMatter(
      @ForAll("problems") Problem problem,
      @ForAll @IntRange(min = -1_000_000, max = 1_000_000) int shift) {
    Points points = problem.points();
    double[] charges = problem.charges(1);
    assertThat(
            Reference.error(
                problem.sums(Reference.mapped(points, x -> x + shift), charges),
                problem.sums(points, charges)))
        .isLessThan(problem.tolerance());
  }

  @Property(seed = "4")
  void theToleranceHolds(@ForAll("problems") Problem problem, @ForAll boolean growing) {
    Points points = problem.points();
    double[] charges = problem.charges(1);
    Fmm fmm = problem.fmm(growing ? "linear" : "coulomb");
    double[] sums = fmm.plan(points).apply(charges);
    double[] exact = Reference.radial(r -> growing ? r : 1 / r, null, points, points, charges);
    assertThat(Reference.error(sums, exact)).isLessThan(problem.tolerance());
  }

  private static double[] combined(double factor, double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> factor * x[i] + y[i]).toArray();
  }

  private static double[] permuted(double[] values, List<Integer> order) {
    return order.stream().mapToDouble(i -> values[i]).toArray();
  }
}
