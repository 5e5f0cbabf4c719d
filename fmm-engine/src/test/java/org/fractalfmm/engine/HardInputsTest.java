package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Interpolator;
import org.fractalfmm.api.scheme.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs of the kinds that crash FMM codes or make them silently wrong. */
class HardInputsTest {
  private static final int COUNT = 300;
  private static final double TOLERANCE = 1e-4;
  private static final Points SQUARE = Reference.uniform(2, COUNT, 1);
  private static final double[] CHARGES = Reference.charges(COUNT);

  /** A coordinate of point i, given a uniform random number u. */
  interface Place {
    double of(int i, int axis, double u);
  }

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas capture nothing.
  enum Arrangement {
    REPEATS((i, axis, u) -> i % 5 * 0.2 + axis * 0.1),
    REPEATS_AMONG_NEIGHBOURS(
        (i, axis, u) -> i < 100 ? 0.3 : i < 200 ? 0.3 + Math.ulp(0.3) * Math.floor(9 * u) : u),
    COLLINEAR((i, axis, u) -> axis == 0 ? u : 0.5),
    DIAGONAL((i, axis, u) -> (double) i / COUNT),
    CELL_FACES((i, axis, u) -> Math.floor(17 * u) / 16),
    CHEBYSHEV_NODES(
        (i, axis, u) ->
            ((i >> (2 * axis) & 3) + 0.5 + 0.5 * Math.cos(Math.PI * (Math.floor(5 * u) + 0.5) / 5))
                / 4),
    CLUSTERS_300_LEVELS_DEEP((i, axis, u) -> Math.scalb(u, -100 * (i % 4))),
    FAR_OFFSET((i, axis, u) -> 1e15 + 100 * u),
    EDGE_OF_THE_DOUBLES((i, axis, u) -> axis == 0 ? -1.7e308 : u),
    NEEDLE((i, axis, u) -> axis == 0 ? 1e12 * u : u),
    SIGNED_ZEROS((i, axis, u) -> i < 50 ? -0.0 : i < 100 ? 0.0 : u - 0.5);

    private final Place place;

    Arrangement(Place place) {
      this.place = place;
    }
  }

  static Points points(int dimension, int count, Place place) {
    Random random = new Random(count);
    double[] coordinates = new double[dimension * count];
    Arrays.setAll(coordinates, i -> place.of(i / dimension, i % dimension, random.nextDouble()));
    return Points.interleaved(dimension, coordinates);
  }

  static Fmm deep(String kernel) {
    return Fmm.kernel(kernel).tolerance(TOLERANCE).strategy("single-threshold:threshold=8");
  }

  private static void assertSums(
      Fmm fmm,
      DoubleUnaryOperator value,
      DoubleUnaryOperator derivative,
      Points sources,
      Points targets) {
    double[] charges = Reference.charges(sources.size());
    double[] exact = Reference.radial(value, derivative, sources, targets, charges);
    double[] sums = fmm.gradient(derivative != null).plan(sources, targets).apply(charges);
    int size = derivative == null ? 1 : 1 + sources.dimension();
    assertThat(Reference.error(sums, exact, i -> i % size == 0)).isLessThan(TOLERANCE);
    assertThat(Reference.error(sums, exact, i -> i % size != 0)).isLessThan(TOLERANCE);
  }

  @ParameterizedTest
  @EnumSource
  void degenerateGeometry(Arrangement geometry) {
    Points points = points(2, COUNT, geometry.place);
    assertSums(deep("coulomb"), r -> 1 / r, r -> -1 / r / r, points, points);
    assertSums(deep("cubic").scheme("uniform"), r -> r * r * r, r -> 3 * r * r, points, points);
  }

  @Test
  void coplanarPointsInSpace() {
    Points points = points(3, COUNT, (i, axis, u) -> axis == 1 ? 0 : u);
    assertSums(deep("coulomb"), r -> 1 / r, null, points, points);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-160, 1e-90, 1e90, 1e160, 9e299})
  void extremeScales(double scale) {
    Points points = Reference.mapped(SQUARE, x -> scale * x);
    assertSums(deep("coulomb"), r -> 1 / r, null, points, points);
    assertSums(deep("linear").scheme("uniform"), r -> r, r -> 1, points, points);
  }

  @Test
  void subnormalDistancesAreSummedUnlessTheSumOverflows() {
    Points points = points(2, COUNT, (i, axis, u) -> i < 50 ? i * Double.MIN_VALUE : u);
    assertSums(deep("linear"), r -> r, null, points, points);
    assertThatThrownBy(() -> deep("coulomb").plan(points).apply(CHARGES))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("overflows");
    assertThatThrownBy(() -> deep("coulomb").plan(Points.of(new double[] {-1e308, 1e308})))
        .hasMessageContaining("rescale");
  }

  @ParameterizedTest
  @CsvSource({"1, 0.4, 0", "300, 1e9, 1", "300, 0.5, 1e-11", "20, -5e6, 1e7"})
  void sourcesAndTargetsThatDifferGreatly(int count, double start, double extent) {
    Points other = points(2, count, (i, axis, u) -> start + extent * u);
    assertSums(deep("coulomb"), r -> 1 / r, r -> -1 / r / r, SQUARE, other);
    assertSums(deep("coulomb"), r -> 1 / r, r -> -1 / r / r, other, SQUARE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-305, 1e303})
  void chargesOfAnySize(double scale) {
    double[] charges = Arrays.stream(CHARGES).map(q -> scale * q).toArray();
    Evaluation sums = deep("coulomb").tolerance(1e-8).evaluate(SQUARE, SQUARE, List.of(charges));
    assertThat(Reference.error(sums.results().get(0), Reference.coulomb(SQUARE, SQUARE, charges)))
        .isLessThan(1e-8);
    assertThat(sums.attempts()).isOne();
  }

  @Test
  void hundredsOfRightHandSidesKeepApart() {
    List<double[]> charges =
        IntStream.range(0, 201)
            .mapToObj(side -> new Random(side).doubles(COUNT).map(q -> side % 7 * q).toArray())
            .toList();
    List<double[]> results = deep("coulomb").evaluate(SQUARE, SQUARE, charges).results();
    for (int side = 0; side < charges.size(); side++) {
      double[] exact = Reference.coulomb(SQUARE, SQUARE, charges.get(side));
      assertThat(Reference.error(results.get(side), exact)).isLessThan(TOLERANCE);
    }
  }

  @Test
  void pairCountsPassTwoToThe31() {
    Points points = Reference.uniform(1, 50_000, 2);
    Fmm direct = Fmm.kernel("coulomb").scheme("direct");
    for (Points targets : List.of(points, Reference.uniform(1, 50_000, 3))) {
      assertThat(direct.plan(points, targets).statistics().operations())
          .containsEntry("p2p", 2_500_000_000L);
    }
    // Two heaps of 50,000, whose one V-list entry covers as many pairs.
    Points heaps = points(1, 100_000, (i, axis, u) -> i % 2 * 0.9 + 0.01 * u);
    double[] charges = Reference.charges(heaps.size());
    double[] sums = Fmm.kernel("linear").plan(heaps).apply(charges);
    Points first = Points.of(new double[] {heaps.coordinate(0, 0), heaps.coordinate(1, 0)});
    double[] exact = Reference.radial(r -> r, null, heaps, first, charges);
    assertThat(Reference.error(Arrays.copyOf(sums, 2), exact)).isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-60, 1e-3, 1e60})
  void lengthsAtTheirEdges(double length) {
    DoubleUnaryOperator bell = r -> Math.exp(-r / length * (r / length) / 2);
    assertSums(
        deep("gaussian:length=" + length),
        bell,
        r -> -r / length / length * bell.applyAsDouble(r),
        SQUARE,
        SQUARE);
    assertSums(
        deep("gravity:softening=" + length),
        r -> -1 / Math.hypot(r, length),
        r -> r / Math.pow(Math.hypot(r, length), 3),
        SQUARE,
        SQUARE);
  }

  @Test
  void plansThatDifferInOneSettingShareNothing() {
    for (double kappa : new double[] {0, 1e-300, 2, 3, 1e4}) {
      DoubleUnaryOperator yukawa = r -> Math.exp(-kappa * r) / (4 * Math.PI * r);
      assertSums(deep("yukawa:kappa=" + kappa), yukawa, null, SQUARE, SQUARE);
    }
    double[] exact = Reference.coulomb(SQUARE, SQUARE, CHARGES);
    Plan loose = deep("coulomb").tolerance(1e-2).plan(SQUARE);
    double[] before = loose.apply(CHARGES);
    assertThat(Reference.error(deep("coulomb").tolerance(1e-11).plan(SQUARE).apply(CHARGES), exact))
        .isLessThan(1e-11);
    assertThat(loose.apply(CHARGES)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"chebyshev", "uniform"})
  void onePlanServesManyThreads(String scheme) throws InterruptedException {
    Plan plan = deep("helmholtz:k=3").scheme(scheme).gradient(true).threads(3).plan(SQUARE);
    double[][] charges = new double[8][];
    Arrays.setAll(charges, i -> new Random(i).doubles(2 * COUNT).toArray());
    double[][] results = new double[charges.length][];
    List<Thread> threads =
        IntStream.range(0, charges.length)
            .mapToObj(i -> new Thread(() -> results[i] = plan.apply(charges[i])))
            .toList();
    threads.forEach(Thread::start);
    for (int i = 0; i < charges.length; i++) {
      threads.get(i).join();
      assertThat(results[i]).isEqualTo(plan.apply(charges[i]));
    }
  }

  @Test
  void aPhaseLostToRoundingIsRefused() {
    for (String scheme : List.of("chebyshev", "direct")) {
      assertThatThrownBy(() -> deep("helmholtz:k=1e14").scheme(scheme).plan(SQUARE))
          .isInstanceOf(ToleranceException.class)
          .hasMessageContaining("rounding alone");
    }
    assertThat(deep("helmholtz:k=1e9").plan(SQUARE).statistics().order()).isZero();
  }

  @Test
  void aKernelThatReturnsNaNIsNamed() {
    RadialKernel holed = r -> r > 0.5 && r < 0.6 ? Double.NaN : r;
    Fmm fmm = Fmm.kernel(holed).strategy("single-threshold:threshold=8");
    assertThatThrownBy(() -> fmm.evaluate(SQUARE, SQUARE, List.of(CHARGES)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the kernel custom is not finite");
    assertThatThrownBy(() -> fmm.plan(SQUARE).check(CHARGES, CHARGES))
        .hasMessageContaining("the kernel custom is not finite");
  }

  @Test
  void aSchemeThatReturnsNaNIsNamed() {
    Fmm fmm = deep("coulomb").scheme(spoiled(Scheme.class, Plugins.builtIn().scheme("chebyshev")));
    assertThatThrownBy(() -> fmm.evaluate(SQUARE, SQUARE, List.of(CHARGES)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the scheme custom");
  }

  /** A scheme, basis or interpolator whose M2M and L2L, which planning does not try, give NaN. */
  private static <T> T spoiled(Class<T> type, T sound) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              if (method.getName().equals("equals")) {
                return System.identityHashCode(proxy) == System.identityHashCode(arguments[0]);
              }
              if (List.of("m2m", "l2l").contains(method.getName())) {
                Arrays.fill((double[]) arguments[4], Double.NaN);
                return null;
              }
              Object result = method.invoke(sound, arguments);
              if (result instanceof Basis basis) {
                return spoiled(Basis.class, basis);
              }
              return result instanceof Interpolator it ? spoiled(Interpolator.class, it) : result;
            }));
  }
}
