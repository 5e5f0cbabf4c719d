package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.strategy.Cell;
import org.fractalfmm.api.strategy.Strategy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Both promises, through plain {@link Plan#apply}, for random kernels, scales, sets and tolerances.
 * Each problem follows from its seed. {@code -Dfmm.seeds=0-999} runs others than the quick ones.
 */
class PromisesTest {
  private static final String SEEDS = System.getProperty("fmm.seeds", "0-29");
  private static final int COUNT = 1200;
  private static final List<String> SETS =
      List.of("cube", "clusters", "halo", "sphere", "lattice", "curve");

  private static int problems;
  private static int withFarField;

  record Problem(
      int seed,
      RandomKernel kernel,
      boolean gradient,
      String set,
      boolean apart,
      int dimension,
      double scale,
      double tolerance,
      String scheme,
      int threshold) {
    static Problem draw(int seed) {
      SplittableRandom random = new SplittableRandom(seed);
      int dimension = Math.min(3, random.nextInt(1, 5));
      double scale = Math.pow(10, random.nextDouble(-6, 6));
      RandomKernel kernel =
          RandomKernel.draw(random, scale * Math.pow(10, random.nextDouble(-1.7, 0.5)));
      boolean gradient = kernel.kernel() instanceof RadialKernel && random.nextInt(3) == 0;
      // Squaring favours the loose tolerances, which are quick to plan for.
      double digits =
          2 + (dimension == 3 ? 6 : 8) * Math.pow(random.nextDouble(), dimension == 3 ? 2 : 1);
      return new Problem(
          seed,
          kernel,
          gradient,
          SETS.get(random.nextInt(SETS.size())),
          random.nextInt(3) == 0,
          dimension,
          scale,
          Math.pow(0.1, digits),
          random.nextInt(3) == 0 ? "uniform" : "chebyshev",
          random.nextInt(8, 60));
    }

    Points points(int which, double shift) {
      Random random = new Random(2L * seed + which);
      double[] centers = random.doubles(15).toArray();
      double[] radii = random.doubles(5).map(u -> 0.2 * Math.pow(1e-3, u)).toArray();
      int side = (int) Math.ceil(Math.pow(COUNT, 1.0 / dimension));
      double[] coordinates = new double[COUNT * dimension];
      for (int i = 0; i < COUNT; i++) {
        double[] normal =
            Stream.generate(random::nextGaussian).limit(3).mapToDouble(x -> x).toArray();
        double length = RadialKernel.distance(normal[0], normal[1], normal[2]);
        double u = random.nextDouble();
        for (int axis = 0; axis < dimension; axis++) {
          double x =
              switch (set) {
                case "clusters" -> centers[i % 5 * 3 + axis] + radii[i % 5] * normal[axis];
                case "halo" -> 0.01 * Math.sqrt(u) / (1 - Math.sqrt(u)) * normal[axis] / length;
                case "sphere" -> 0.5 * normal[axis] / length;
                case "lattice" -> i / (int) Math.pow(side, axis) % side / (side - 1.0);
                case "curve" -> axis == 0 ? u : 0.3 * Math.sin(7 * axis * u);
                default -> random.nextDouble();
              };
          coordinates[i * dimension + axis] = scale * (x + shift);
        }
      }
      return Points.interleaved(dimension, coordinates);
    }
  }

  /** Following costs, it may get a stretched root, and M2P and P2L in place of M2L. */
  private record Threshold(int points, boolean followsCosts) implements Strategy {
    @Override
    public boolean divides(Cell cell) {
      return cell.points() > points;
    }
  }

  static Stream<Problem> problems() {
    String[] range = SEEDS.split("-", 2);
    return IntStream.rangeClosed(Integer.parseInt(range[0]), Integer.parseInt(range[1]))
        .mapToObj(Problem::draw);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("problems")
  void bothPromisesHold(Problem problem) {
    Points sources = problem.points(0, 0);
    Points targets = problem.apart() ? problem.points(1, problem.seed() % 4 * 0.4) : sources;
    Plan plan =
        Fmm.kernel(problem.kernel().kernel())
            .gradient(problem.gradient())
            .tolerance(problem.tolerance())
            .scheme(problem.scheme())
            .strategy(
                new Threshold(problem.threshold(), List.of(3, 4, 6).contains(problem.seed() % 7)))
            // One apply leaves levels of few pairs without M2L, and many allow floats.
            .applies(problem.seed() % 7 > 4 ? 1 : 10_000)
            .plan(sources, targets);
    Random random = new Random(problem.seed());
    double[] charges =
        random
            .doubles((long) COUNT * plan.chargeSize(), problem.seed() % 3 == 0 ? 0 : -1, 1)
            .toArray();
    double[] lone = new double[charges.length];
    Arrays.setAll(lone, i -> i / plan.chargeSize() == problem.seed() % COUNT ? charges[i] : 0);
    List<double[]> results = plan.apply(List.of(charges, lone));
    double limit = 10 * problem.tolerance();
    double error = 0;
    double worst = 0;
    for (boolean gradient : problem.gradient() ? List.of(false, true) : List.of(false)) {
      TermByTerm all =
          new TermByTerm(
              problem.kernel().kernel(), gradient, sources, targets, charges, results.get(0));
      // Where a target has one term, no other hides its error.
      TermByTerm one =
          new TermByTerm(
              problem.kernel().kernel(), gradient, sources, targets, lone, results.get(1));
      error = Math.max(error, all.error());
      worst =
          Math.max(
              worst,
              Math.max(
                  all.worstTarget(limit, problem.kernel().tail()),
                  one.worstTarget(limit, problem.kernel().tail())));
    }
    Statistics statistics = plan.statistics();
    System.out.printf(
        "%s: 2-norm %.2f, worst target %.1f tolerances; order %d, unresolved %s%n",
        problem,
        error / problem.tolerance(),
        worst / problem.tolerance(),
        statistics.order(),
        statistics.unresolvedLevels());
    problems++;
    withFarField += statistics.order() > 0 ? 1 : 0;
    assertThat(error).as("2-norm").isLessThanOrEqualTo(problem.tolerance());
    assertThat(worst).as("worst target").isLessThanOrEqualTo(limit);
  }

  /** Direct sums would keep any promise. */
  @AfterAll
  static void mostProblemsHadAFarField() {
    assertThat(withFarField).isGreaterThanOrEqualTo(problems / 2);
  }
}
