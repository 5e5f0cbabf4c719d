package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Lattice;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

final class PeriodicTest {
  /** One object, so that the tests share its store. */
  private static final Fmm COULOMB = Fmm.kernel("coulomb");

  private static final double[][] CUBE = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
  private static final double[][] FACE_CENTRED = {{0, 1, 1}, {1, 0, 1}, {1, 1, 0}};

  private static Points points(double[]... places) {
    return Points.interleaved(
        places[0].length, Stream.of(places).flatMapToDouble(Arrays::stream).toArray());
  }

  /** Places whose fractional coordinates lie in a range. */
  private static double[][] scattered(
      int count, double[][] cell, double from, double to, Random random) {
    double[][] places = new double[count][];
    Arrays.setAll(
        places,
        i ->
            MatrixUtils.createRealMatrix(cell)
                .preMultiply(random.doubles(cell.length, from, to).toArray()));
    return places;
  }

  private static double[] neutral(int count, Random random) {
    double[] charges = random.doubles(count, -1, 1).toArray();
    charges[0] -= Arrays.stream(charges).sum();
    return charges;
  }

  /** The worse relative error of values and of derivatives, of which each value has so many. */
  private static double error(double[] found, double[] expected, int derivatives) {
    assertThat(found).hasSameSizeAs(expected);
    double[] errors = new double[2];
    double[] norms = {0, derivatives == 0 ? 1 : 0};
    for (int i = 0; i < found.length; i++) {
      errors[Math.min(1, i % (1 + derivatives))] += Math.pow(found[i] - expected[i], 2);
      norms[Math.min(1, i % (1 + derivatives))] += expected[i] * expected[i];
    }
    return Math.sqrt(Math.max(errors[0] / norms[0], errors[1] / norms[1]));
  }

  private static double first(Fmm fmm, double[][] cell, double[] charges, double[]... places) {
    return fmm.tolerance(1e-10).periodic(Lattice.of(cell)).plan(points(places)).apply(charges)[0];
  }

  @Test
  void madelungsAndHasimotosConstantsHaveTenDigits() {
    double[] ions = {-1, 1};
    double[] origin = new double[3];
    double[] found = {
      first(COULOMB, FACE_CENTRED, ions, origin, new double[] {1, 0, 0}),
      first(COULOMB, CUBE, ions, origin, new double[] {0.5, 0.5, 0.5}) * Math.sqrt(0.75),
      first(COULOMB, FACE_CENTRED, ions, origin, new double[] {0.5, 0.5, 0.5}) * Math.sqrt(0.75),
      first(COULOMB, new double[][] {{1, 1}, {1, -1}}, ions, new double[2], new double[] {1, 0}),
      first(COULOMB, new double[][] {{1, 1, 0}, {1, -1, 0}}, ions, origin, new double[] {1, 0, 0}),
      first(COULOMB, new double[][] {{2}}, ions, new double[1], new double[] {1}),
      first(COULOMB, new double[][] {{0, 0, 2}}, ions, origin, new double[] {0, 0, 1}),
      first(COULOMB, CUBE, new double[] {-1}, origin),
      first(Fmm.kernel("stokeslet"), CUBE, new double[] {-1, 0, 0}, origin) * 6 * Math.PI
    };
    double[] published = {
      1.7475645946332,
      1.7626747730710,
      1.6380550533888,
      1.6155426267128,
      1.6155426267128,
      2 * Math.log(2),
      2 * Math.log(2),
      2.8372974794806,
      2.8372974794806
    };
    assertThat(found).containsExactly(published, within(1e-10));
  }

  static Stream<Arguments> cells() {
    double[][] skewed = Lattice.triclinic(1, 1, 1, 60, 60, 60).vectors().toArray(double[][]::new);
    return Stream.of(
        Arguments.of(CUBE, 2, 1e-9),
        Arguments.of(CUBE, 60, 1e-3),
        Arguments.of(skewed, 60, 1e-9),
        Arguments.of(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 7}}, 60, 1e-6),
        Arguments.of(new double[][] {{4, 0, 0}, {9, 3, 0}, {0.3, 0.2, 0.7}}, 30, 1e-6));
  }

  @ParameterizedTest
  @MethodSource("cells")
  void chargedSetsMatchEwald(double[][] cell, int count, double tolerance) {
    Random random = new Random(count);
    double[][] places = scattered(count, cell, -1, 2, random);
    double[] charges = random.doubles(count, -1, 2).toArray();
    Plan plan =
        COULOMB.periodic(Lattice.of(cell)).tolerance(tolerance).gradient(true).plan(points(places));
    assertThat(error(plan.apply(charges), Ewald.sum(cell, places, charges, places), 3))
        .isLessThan(tolerance);
  }

  @ParameterizedTest
  @ValueSource(strings = {"chebyshev", "uniform"})
  void nodesStandForTheNearImagesAndTheCheckSeesAnError(String scheme) {
    Random random = new Random(1);
    double[][] sources = scattered(3000, FACE_CENTRED, 0, 1, random);
    double[][] targets = scattered(12, FACE_CENTRED, 0, 1, random);
    List<double[]> charges = List.of(neutral(3000, random), random.doubles(3000, -1, 1).toArray());
    Evaluation done =
        COULOMB
            .periodic(Lattice.of(FACE_CENTRED))
            .scheme(scheme)
            .tolerance(1e-3)
            .strategy("single-threshold:threshold=300")
            .evaluate(points(sources), points(targets), charges);
    double[] exact = Ewald.sum(FACE_CENTRED, sources, charges.get(1), targets);
    double[] values = IntStream.range(0, 12).mapToDouble(i -> exact[4 * i]).toArray();
    assertThat(error(done.results().get(1), values, 0)).isLessThan(1e-3);
    // Without nodes, the cell and its 26 neighbours would each bring all of the sources.
    assertThat(done.plan().statistics().operations().get("p2m")).isBetween(2 * 3000L, 20 * 3000L);
    assertThat(done.hasBackground()).isTrue();
    assertThat(done.plan().check(charges.get(1), values).measured()).isLessThan(1e-5);
    assertThat(
            done.plan()
                .check(charges.get(1), Arrays.stream(values).map(v -> 1.01 * v).toArray())
                .measured())
        .isBetween(0.009, 0.011);
  }

  /**
   * Clusters lie across the faces, so that all four lists wrap. The direct scheme has no tree, and
   * is held to Ewald above. The last two kernels are wider than the cell, so their sums cancel.
   */
  @ParameterizedTest
  @CsvSource({
    "coulomb,3,3,true",
    "coulomb,2,3,false",
    "laplace2d,2,2,true",
    "laplace2d,1,2,false",
    "wendland:range=1.2,2,2,true",
    "gaussian:length=0.2,1,1,true",
    "spherical:range=7,2,2,false",
    "gaussian:length=2,2,2,false"
  })
  void aCubesListsWrapAroundIt(String spec, int periods, int dimension, boolean same) {
    Random random = new Random(7);
    double edge = 3.1;
    double[][] cell = new double[periods][dimension];
    Arrays.setAll(
        cell,
        row ->
            IntStream.range(0, dimension)
                .mapToDouble(axis -> axis == dimension - 1 - row ? edge : 0)
                .toArray());
    Points[] sets = new Points[2];
    for (int set = 0; set < sets.length; set++) {
      double[][] places = new double[1500][];
      Arrays.setAll(
          places,
          i ->
              random
                  .doubles(dimension, -0.49, 0.49)
                  .map(
                      x ->
                          edge
                              * (i < 500
                                  ? x
                                  : Math.copySign(
                                      0.499 - Math.pow(Math.abs(x), i < 1000 ? 3 : 5), x)))
                  .toArray());
      sets[set] = points(places);
    }
    Points targets = sets[same ? 0 : 1];
    double[] charges = neutral(1500, random);
    Fmm fmm = Fmm.kernel(spec).periodic(Lattice.of(cell)).tolerance(1e-3);
    Plan plan = fmm.strategy("single-threshold:threshold=130").plan(sets[0], targets);
    assertThat(
            error(
                plan.apply(charges), fmm.scheme("direct").plan(sets[0], targets).apply(charges), 0))
        .isLessThan(1e-3);
    assertThat(plan.statistics().depth()).isGreaterThan(1);
    if (same || spec.equals("coulomb")) {
      assertThat(plan.statistics().operations().get("p2m"))
          .as("no source is copied")
          .isLessThanOrEqualTo(1500);
    }
  }

  @Test
  void aSmallSetInAnyCellIsNotCopied() {
    Random random = new Random(8);
    Plan plan =
        COULOMB
            .periodic(Lattice.of(FACE_CENTRED))
            .plan(points(scattered(100, FACE_CENTRED, 0, 1, random)));
    assertThat(plan.statistics().lists()).containsEntry("u", 27L);
    assertThat(plan.statistics().operations()).containsEntry("p2p", 27L * 100 * 100);
  }

  /** With this many points, the far images go by the parts of the cell. */
  @ParameterizedTest
  @CsvSource({"20000,3", "3,20000"})
  void manySourcesOrManyTargetsMatchEwald(int sourceCount, int targetCount) {
    Random random = new Random(9);
    double[][] sources = scattered(sourceCount, FACE_CENTRED, 0, 1, random);
    double[][] targets = scattered(targetCount, FACE_CENTRED, 0, 1, random);
    double[] charges = random.doubles(sourceCount, -1, 1).toArray();
    double[] found =
        COULOMB
            .periodic(Lattice.of(FACE_CENTRED))
            .gradient(true)
            .plan(points(sources), points(targets))
            .apply(charges);
    double[] expected =
        Ewald.sum(
            FACE_CENTRED, sources, charges, Arrays.copyOf(targets, Math.min(targetCount, 200)));
    assertThat(error(Arrays.copyOf(found, expected.length), expected, 3)).isLessThan(1e-6);
  }

  /**
   * Across a wide vacuum, a slab differs from a crystal only by the parabola that the background
   * makes.
   */
  @Test
  void aSlabMatchesACrystalWithAVacuumAlsoFarOffItsPlane() {
    Random random = new Random(2);
    double[][] cell = {{1, 0, 0}, {0.4, 0.9, 0}, {0, 0, 15}};
    double[][] sources = scattered(20, new double[][] {cell[0], cell[1], {0, 0, 2}}, 0, 1, random);
    double[][] targets = {sources[3], {0.2, 0.7, 1}, {5, -3, -0.5}, {0, 0, 9}};
    double[] charges = neutral(20, random);
    double[] expected = Ewald.sum(cell, sources, charges, targets);
    for (int t = 0; t < targets.length; t++) {
      for (int s = 0; s < sources.length; s++) {
        double z = targets[t][2] - sources[s][2];
        expected[4 * t] -= 2 * Math.PI / 13.5 * charges[s] * z * z;
        expected[4 * t + 3] -= 4 * Math.PI / 13.5 * charges[s] * z;
      }
    }
    Fmm slab = COULOMB.periodic(Lattice.of(cell[0], cell[1])).tolerance(1e-8).gradient(true);
    assertThat(error(slab.plan(points(sources), points(targets)).apply(charges), expected, 3))
        .isLessThan(1e-8);
  }

  /**
   * The sum over so many images to either side. A slowly converging one is extrapolated from half
   * as many, by its power.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "yukawa:kappa=3 | 3 | 3 | 8 | 0",
        "yukawa:kappa=0.3 | 2 | 3 | 80 | 0",
        "helmholtz:k=5,damping=1 | 2 | 2 | 22 | 0",
        "helmholtz:k=2,damping=0.01 | 1 | 3 | 2000 | 0",
        "gaussian:length=0.4 | 3 | 3 | 4 | 0",
        "gaussian:length=0.03 | 2 | 2 | 2 | 0",
        "matern:length=2,nu=0.5 | 1 | 2 | 60 | 0",
        "spherical:range=2.7 | 2 | 2 | 5 | 0",
        "wendland:range=0.4 | 3 | 3 | 2 | 0",
        "coulomb | 1 | 3 | 1000 | 2",
        "gravity:softening=0.1 | 1 | 2 | 1000 | 2",
        "laplace2d | 1 | 2 | 6000 | 1",
        "biot-savart | 1 | 3 | 2000 | 2",
        "stokeslet | 1 | 3 | 1000 | 2"
      })
  void anyKernelMatchesEverMoreImages(
      String spec, int periods, int dimension, int images, int power) {
    Random random = new Random(3);
    double[][] cell = new double[dimension][];
    Arrays.setAll(
        cell,
        row ->
            Arrays.copyOf(
                new double[][] {{1, 0.1, 0}, {0.3, 1.1, 0.1}, {0, -0.2, 0.9}}[row], dimension));
    double[][] places = scattered(6, cell, 0, 1, random);
    Kernel kernel = Plugins.builtIn().kernel(spec);
    int size = kernel.shape().charges() * kernel.shape().parts();
    double[] charges = random.doubles(6L * size, -1, 1).toArray();
    for (int i = size; power > 0 && i < charges.length; i++) {
      charges[i % size] = (i < 2 * size ? 0 : charges[i % size]) - charges[i];
    }
    double[][] vectors = Arrays.copyOf(cell, periods);
    double[] expected = overImages(kernel, vectors, images, places, charges);
    double[] fewer =
        power == 0 ? expected : overImages(kernel, vectors, images / 2, places, charges);
    Arrays.setAll(
        expected,
        i -> expected[i] + (power == 0 ? 0 : (expected[i] - fewer[i]) / ((1 << power) - 1)));
    Evaluation done =
        Fmm.kernel(spec)
            .periodic(Lattice.of(vectors))
            .evaluate(points(places), points(places), List.of(charges));
    assertThat(error(done.results().get(0), expected, 0)).isLessThan(1e-6);
    assertThat(done.attempts()).isOne();
    assertThat(done.hasBackground()).isFalse();
  }

  /** An open, direct sum over copies of the sources. */
  private static double[] overImages(
      Kernel kernel, double[][] vectors, int images, double[][] places, double[] charges) {
    int count = (int) Math.pow(2 * images + 1, vectors.length);
    double[][] copies = new double[places[0].length][count * places.length];
    for (int copy = 0; copy < copies[0].length; copy++) {
      for (int axis = 0; axis < copies.length; axis++) {
        copies[axis][copy] = places[copy % places.length][axis];
        for (int along = 0, rest = copy / places.length;
            along < vectors.length;
            along++, rest /= 2 * images + 1) {
          copies[axis][copy] += (rest % (2 * images + 1) - images) * vectors[along][axis];
        }
      }
    }
    double[] repeated =
        IntStream.range(0, count * charges.length)
            .mapToDouble(i -> charges[i % charges.length])
            .toArray();
    return Fmm.kernel(kernel)
        .scheme("direct")
        .plan(Points.of(copies), points(places))
        .apply(repeated);
  }

  @Test
  void pluginsGetTheirLatticeSumsToo() {
    // The simple cubic lattice's sum of r^-6, and zeta(3/2).
    assertThat(
            first(
                Fmm.kernel((RadialKernel) r -> 1 / (r * r * r * r * r * r)),
                CUBE,
                new double[] {1},
                new double[3]))
        .isCloseTo(8.40192397482754, within(1e-9));
    assertThat(
            first(
                Fmm.kernel((RadialKernel) r -> Math.pow(r, -1.5)),
                new double[][] {{1}},
                new double[] {1},
                new double[1]))
        .isCloseTo(2 * 2.612375348685488, within(1e-9));
    // An anisotropic 1/r is a round one on a stretched lattice.
    Kernel stretched =
        (dx, dy, dz, entries) -> entries[0] = 1 / Math.sqrt(dx * dx + dy * dy + 2.25 * dz * dz);
    double[][] origin = new double[1][3];
    double expected =
        Ewald.sum(new double[][] {CUBE[0], CUBE[1], {0, 0, 1.5}}, origin, new double[] {1}, origin)[
            0];
    for (Fmm fmm :
        List.of(
            Fmm.kernel(stretched),
            COULOMB.transform(Transform.linear(1, 0, 0, 0, 1, 0, 0, 0, 1.5)))) {
      assertThat(fmm.periodic(Lattice.of(CUBE)).plan(points(origin)).apply(new double[] {1})[0])
          .isCloseTo(expected, within(1e-6));
    }
  }

  /** A cube's symmetries spare evaluations only if the kernel has them too. */
  @Test
  void aKernelWithFewerSymmetriesThanItsCellIsRight() {
    Kernel leaning =
        (dx, dy, dz, entries) ->
            entries[0] = Math.exp(-Math.pow(dx - 0.3, 2) - dy * dy - 2 * dz * dz);
    double[][] places = scattered(6, CUBE, 0, 1, new Random(5));
    double[] charges = new Random(6).doubles(6).toArray();
    Plan plan = Fmm.kernel(leaning).tolerance(1e-9).periodic(Lattice.of(CUBE)).plan(points(places));
    assertThat(error(plan.apply(charges), overImages(leaning, CUBE, 7, places, charges), 0))
        .isLessThan(1e-9);
  }

  @Test
  void aDipoleIsTheGradientOfACharge() {
    Random random = new Random(4);
    double[][] source = scattered(1, FACE_CENTRED, 0, 1, random);
    double[][] targets = scattered(5, FACE_CENTRED, 0, 1, random);
    double[] exact = Ewald.sum(FACE_CENTRED, source, new double[] {1}, targets);
    double[] expected =
        IntStream.range(0, 5)
            .mapToDouble(i -> -(exact[4 * i + 1] + 2 * exact[4 * i + 3]) / (4 * Math.PI))
            .toArray();
    Plan plan =
        Fmm.kernel("dipole")
            .periodic(Lattice.of(FACE_CENTRED))
            .plan(points(source), points(targets));
    assertThat(error(plan.apply(new double[] {1, 0, 2}), expected, 0)).isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8})
  void shiftingOrReplicatingChangesNothing(int seed) {
    Random random = new Random(seed);
    int dimension = 3 - seed % 3;
    int periods = dimension - (seed / 3) % dimension;
    double[][] cell = new double[dimension][];
    Arrays.setAll(
        cell,
        row ->
            IntStream.range(0, dimension)
                .mapToDouble(
                    axis -> axis == row ? random.nextDouble(1, 2) : random.nextDouble(-0.5, 0.5))
                .toArray());
    double[][] places = scattered(20, cell, 0, 1, random);
    double[] charges = neutral(20, random);
    Fmm fmm =
        Fmm.kernel(List.of("coulomb", "laplace2d", "yukawa:kappa=0.1").get(seed % 3))
            .tolerance(1e-5)
            .gradient(true);
    double[][] vectors = Arrays.copyOf(cell, periods);
    double[] expected = fmm.periodic(Lattice.of(vectors)).plan(points(places)).apply(charges);

    int copies = 2 + seed % 2;
    double[] shift = random.doubles(dimension, -50, 50).toArray();
    double[][] longer = vectors.clone();
    longer[0] = MathArrays.scale(copies, vectors[0]);
    double[][] moved = new double[20 * copies][];
    for (int i = 0; i < moved.length; i++) {
      int copy = i / 20;
      moved[i] =
          MathArrays.ebeAdd(
              MathArrays.ebeAdd(places[i % 20], shift), MathArrays.scale(copy, vectors[0]));
      moved[i] =
          MathArrays.ebeAdd(moved[i], MathArrays.scale(random.nextInt(-3, 4), longer[periods - 1]));
    }
    // These targets meet their sources only to within rounding, a lattice vector away.
    double[][] targets =
        IntStream.range(0, 20)
            .mapToObj(i -> MathArrays.ebeAdd(moved[i], MathArrays.scale(7, longer[0])))
            .toArray(double[][]::new);
    double[] repeated =
        IntStream.range(0, moved.length).mapToDouble(i -> charges[i % 20]).toArray();
    assertThat(
            error(
                fmm.periodic(Lattice.of(longer))
                    .plan(points(moved), points(targets))
                    .apply(repeated),
                expected,
                dimension))
        .isLessThan(2e-5);
  }

  @Test
  void pointsOnOppositeFacesAreOnePointWhoseFieldVanishes() {
    Points corners =
        points(new double[] {0, 0, 0}, new double[] {1, 0, 1}, new double[] {-1e-17, 1, 0});
    Evaluation done =
        COULOMB
            .periodic(Lattice.of(CUBE))
            .tolerance(1e-10)
            .gradient(true)
            .evaluate(corners, corners, List.of(new double[] {1, 1, 1}));
    double self = -3 * 2.8372974794806;
    assertThat(done.results().get(0))
        .containsExactly(new double[] {self, 0, 0, 0, self, 0, 0, 0, self, 0, 0, 0}, within(1e-9));
    assertThat(done.lostInRounding()).isTrue();
  }

  /** The field dies away above a slab, until the series' rounding is all that is left. */
  @Test
  void aFieldFarAboveASlabIsWithinTheFloorThatIsQuoted() {
    Points ions = points(new double[] {0, 0, 0}, new double[] {0.5, 0.5, 0});
    Evaluation done =
        COULOMB
            .periodic(Lattice.of(CUBE[0], CUBE[1]))
            .gradient(true)
            .evaluate(ions, points(new double[] {0.1, 0.2, 7}), List.of(new double[] {1, -1}));
    assertThat(done.lostInRounding()).isTrue();
    assertThat(done.roundingFloor()).isLessThan(1e-10);
    assertThat(done.results().get(0)).containsExactly(new double[4], within(done.roundingFloor()));
  }

  @Test
  void aSecondPlanFindsTheLatticesOperatorInTheStoreAndGivesTheSameBits() {
    AtomicLong calls = new AtomicLong();
    Fmm fmm =
        Fmm.kernel(
                (RadialKernel)
                    r -> {
                      calls.addAndGet(r > 6 && r < 9 ? 1 : 0);
                      return 1 / r;
                    })
            .periodic(Lattice.box(1, 1))
            .tolerance(1e-9);
    Points pair = points(new double[] {0, 0}, new double[] {0.1, 0.2});
    double[] charges = {1, 2};
    double[] before = fmm.threads(1).plan(pair).apply(charges);
    long first = calls.getAndSet(0);
    assertThat(fmm.threads(3).plan(pair).apply(charges)).containsExactly(before);
    assertThat(calls.get()).isLessThan(first / 5);
  }

  @Test
  void whatHasNoMeaningIsRefusedWithItsCause() {
    Points pair = points(new double[3], new double[] {0.1, 0.2, 0.3});
    BiConsumer<Fmm, Lattice> sum =
        (fmm, lattice) ->
            fmm.tolerance(1e-2)
                .periodic(lattice)
                .plan(pair)
                .apply(new double[2 * fmm.shape().parts()]);
    Lattice cube = Lattice.of(CUBE);
    List<Map.Entry<String, ThrowingCallable>> cases =
        List.of(
            Map.entry("grows", () -> sum.accept(Fmm.kernel("linear"), cube)),
            Map.entry("grows", () -> sum.accept(Fmm.kernel("thin-plate"), Lattice.of(CUBE[0]))),
            Map.entry(
                "grows", () -> sum.accept(Fmm.kernel("laplace2d"), Lattice.of(CUBE[0], CUBE[1]))),
            Map.entry("damping", () -> sum.accept(Fmm.kernel("helmholtz"), cube)),
            Map.entry(
                "add up to 3.0",
                () ->
                    COULOMB
                        .periodic(Lattice.of(CUBE[0], CUBE[1]))
                        .plan(pair)
                        .apply(new double[] {1, 2})),
            Map.entry(
                "add up to 1.0",
                () ->
                    COULOMB
                        .periodic(Lattice.box(1))
                        .plan(Points.of(new double[1]))
                        .apply(new double[] {1})),
            Map.entry("the points have 3", () -> sum.accept(COULOMB, Lattice.box(1, 1))),
            Map.entry(
                "check the units", () -> sum.accept(COULOMB, Lattice.box(1e-12, 1e-12, 1e-12))),
            Map.entry("flat", () -> Lattice.of(CUBE[0], CUBE[1], new double[] {1, 1, 0})),
            Map.entry("flat", () -> Lattice.triclinic(1, 1, 1, 120, 120, 120)),
            Map.entry("not finite", () -> Lattice.box(1, Double.NaN)));
    cases.forEach(
        each ->
            assertThatThrownBy(each.getValue())
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(each.getKey()));
  }
}
