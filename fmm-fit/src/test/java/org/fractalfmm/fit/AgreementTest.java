package org.fractalfmm.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fractalfmm.fit.Fields.constant;
import static org.fractalfmm.fit.Fields.iteratively;
import static org.fractalfmm.fit.Fields.misfit;
import static org.fractalfmm.fit.Fields.noise;
import static org.fractalfmm.fit.Fields.points;
import static org.fractalfmm.fit.Fields.sites;
import static org.fractalfmm.fit.Fields.smooth;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.engine.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models against {@link DenseKriging}. */
final class AgreementTest {
  private static final int SITES = 200;

  /** Each kernel with its textbook sign and default degree. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "linear | -1 | 0",
        "cubic | 1 | 1",
        "quintic | -1 | 2",
        "thin-plate | 1 | 1",
        "multiquadric:c=0.01 | -1 | 0",
        "inverse-multiquadric:c=0.01 | 1 | 0",
        "inverse-quadratic:c=0.01 | 1 | 0",
        "gravity:softening=0.01 | -1 | 0",
        "gaussian:length=0.007 | 1 | 0",
        "matern:length=0.3,nu=0.5 | 1 | 0",
        "matern:length=0.1,nu=1.5 | 1 | 0",
        "matern:length=0.05,nu=2.5 | 1 | 0",
        "spherical:range=0.4 | 1 | 0",
        "wendland:range=0.4 | 1 | 0"
      })
  void everyKernelAgreesByBothPathsInEveryDimension(String spec, int sign, int degree) {
    for (int dimension = 1; dimension <= 3; dimension++) {
      double[][] sites = sites(SITES, dimension, 1);
      // Half lie beside sites, where even a short range leaves the mean.
      double[][] targets = sites(50, dimension, 2);
      System.arraycopy(each(sites, v -> v + 0.002), 0, targets, 0, 25);
      double[] values = smooth(sites);
      for (double nugget : new double[] {0, 0.01}) {
        DenseKriging dense =
            new DenseKriging(
                Plugins.builtIn().kernel(spec), 2 * sign, degree, sites, constant(SITES, nugget));
        double[] expected = Arrays.stream(targets).mapToDouble(dense.fit(values)).toArray();
        Fit fit = Fit.kernel(spec).sill(2).nugget(nugget).tolerance(1e-9);
        for (Model model :
            List.of(iteratively(fit, sites, values), fit.fit(points(sites), values))) {
          Prediction found = model.variance(true).predict(points(targets));
          String run = dimension + " dimensions, nugget " + nugget;
          assertThat(model.degree()).isEqualTo(degree);
          assertThat(misfit(found.values(), expected)).as(run).isLessThan(1e-7);
          assertThat(found.exactVariances()).isTrue();
          assertThat(found.variances())
              .as(run)
              .containsExactly(
                  Arrays.stream(targets).mapToDouble(y -> dense.variance(y) + nugget).toArray(),
                  within(1e-9));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0, 1, 2})
  void aPluginTakesAnyDegreeSeveralColumnsAndNuggetsByPoint(int degree) {
    Kernel anisotropic =
        (dx, dy, dz, entries) -> entries[0] = Math.exp(-Math.hypot(3 * dx + dy, 5 * dy));
    double[][] sites = sites(SITES, 2, 1);
    double[][] targets = sites(30, 2, 2);
    double[] extras = Arrays.stream(noise(SITES, 3)).map(v -> Math.max(0, v)).toArray();
    double[][] columns = {smooth(sites), noise(SITES, 4)};
    Model model =
        iteratively(
            Fit.kernel(anisotropic).degree(degree).nugget(0.001).nuggets(extras).tolerance(1e-8),
            sites,
            columns);
    DenseKriging dense =
        new DenseKriging(
            anisotropic, 1, degree, sites, Arrays.stream(extras).map(v -> v + 0.001).toArray());
    Prediction found = model.gradient(true).variance(true).predict(points(targets));
    for (int column = 0; column < 2; column++) {
      assertThat(found.results().get(column))
          .containsExactly(withSlopes(dense.fit(columns[column]), targets, 1e-6), within(1e-6));
    }
    assertThat(found.variances()[7]).isCloseTo(dense.variance(targets[7]) + 0.001, within(1e-10));
  }

  @Test
  void aTransformActsAsMappedSitesDoWithGradientsInTheGivenOnes() {
    UnaryOperator<double[]> map = x -> new double[] {x[0] + 2 * x[1], -5 * x[1]};
    assertMapped(
        Transform.linear(1, 2, 0, -5), map, sites(SITES, 2, 1), sites(30, 2, 2), "cubic", 2e-4);
  }

  @Test
  void hessiansAreTheDerivativesOfGradientsAlsoOnTheGlobe() {
    double[][] sites =
        Stream.of(sites(60, 2, 1)).map(x -> MathArrays.scale(60, x)).toArray(double[][]::new);
    double[] values = Stream.of(sites).mapToDouble(x -> Math.sin(x[0] / 9) * x[1]).toArray();
    double step = 1e-3;
    double[][] targets = {
      {20, 31}, {20 + step, 31}, {20 - step, 31}, {20, 31 + step}, {20, 31 - step}
    };
    for (Transform transform : List.of(Transform.linear(1, 2, 0, -5), Transform.geographic())) {
      Model model = Fit.kernel("cubic").degree(2).transform(transform).fit(points(sites), values);
      double[] found = model.hessian(true).predict(points(targets)).results().get(0);
      double[] expected = {found[7] - found[13], found[20] - found[26], found[8] - found[14]};
      assertThat(Arrays.copyOfRange(found, 3, 6))
          .containsExactly(MathArrays.scale(0.5 / step, expected), within(1e-6));
    }
  }

  @Test
  void theGlobeHasChordsAndGradientsByTheDegree() {
    UnaryOperator<double[]> map =
        x -> {
          double lon = Math.toRadians(x[0]);
          double lat = Math.toRadians(x[1]);
          return new double[] {
            6371 * Math.cos(lon) * Math.cos(lat),
            6371 * Math.sin(lon) * Math.cos(lat),
            6371 * Math.sin(lat)
          };
        };
    assertMapped(
        Transform.geographic(),
        map,
        degrees(sites(SITES, 2, 1)),
        degrees(sites(30, 2, 2)),
        "thin-plate",
        1e-3);
  }

  @Test
  void quinticFitsOnTheGlobeAlthoughItsQuadraticsAreDependent() {
    double[] values = smooth(sites(SITES, 2, 1));
    Points places = points(degrees(sites(SITES, 2, 1)));
    Model model = Fit.kernel("quintic").transform(Transform.geographic()).fit(places, values);
    assertThat(misfit(model.predict(places).values(), values)).isLessThan(1e-6);
  }

  @Test
  void repeatsWithNuggetsGiveTheModelOfAllRows() {
    double[][] sites = sites(60, 2, 1);
    Arrays.setAll(sites, i -> sites[i % 25]);
    double[] values = noise(60, 2);
    double[] nuggets = Arrays.stream(noise(60, 3)).map(Math::abs).toArray();
    nuggets[30] = 0;
    Model model = Fit.kernel("linear").nuggets(nuggets).fit(points(sites), values);
    DenseKriging dense =
        new DenseKriging(Plugins.builtIn().kernel("linear"), -1, 0, sites, nuggets);
    assertThat(model.points().size()).isEqualTo(25);
    assertThat(model.predict(points(sites)).values())
        .containsExactly(
            Arrays.stream(sites).mapToDouble(dense.fit(values)).toArray(), within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear", "quintic"})
  void aFarOriginAndALargeMeanLoseNothing(String spec) {
    // Multiples of 2^-20 move exactly.
    double[][] near = each(sites(SITES, 3, 1), v -> Math.scalb(Math.rint(Math.scalb(v, 20)), -20));
    double[][] far = each(near, v -> v + 1e7);
    double[] values = smooth(near);
    double[] raised = Arrays.stream(values).map(v -> v + 1e4).toArray();
    Fit fit =
        Fit.kernel(spec).transform(Transform.anisotropy(30, 10, 5, 0.5, 0.3)).tolerance(1e-10);
    double[] expected =
        iteratively(fit, near, values).predict(Points.of(new double[3][1])).values();
    double[] found =
        iteratively(fit, far, raised).predict(Points.interleaved(3, constant(3, 1e7))).values();
    assertThat(found[0] - 1e4).isCloseTo(expected[0], within(1e-8));
  }

  private static void assertMapped(
      Transform transform,
      UnaryOperator<double[]> map,
      double[][] sites,
      double[][] targets,
      String spec,
      double step) {
    double[] values = smooth(sites(SITES, 2, 1));
    double[][] images = Arrays.stream(sites).map(map).toArray(double[][]::new);
    DenseKriging dense =
        new DenseKriging(Plugins.builtIn().kernel(spec), 1, 1, images, new double[SITES]);
    ToDoubleFunction<double[]> field = dense.fit(values);
    Prediction found =
        iteratively(Fit.kernel(spec).transform(transform).tolerance(1e-9), sites, values)
            .gradient(true)
            .variance(true)
            .predict(points(targets));
    assertThat(found.results().get(0))
        .containsExactly(
            withSlopes(y -> field.applyAsDouble(map.apply(y)), targets, step), within(1e-6));
    assertThat(found.variances()[3] / dense.variance(map.apply(targets[3])))
        .isCloseTo(1, within(1e-6));
  }

  private static double[][] degrees(double[][] unit) {
    return Arrays.stream(unit)
        .map(x -> new double[] {360 * x[0], 160 * x[1] - 80})
        .toArray(double[][]::new);
  }

  private static double[][] each(double[][] sites, DoubleUnaryOperator change) {
    return Arrays.stream(sites)
        .map(x -> Arrays.stream(x).map(change).toArray())
        .toArray(double[][]::new);
  }

  /** Each target's value and central differences, in the plane. */
  private static double[] withSlopes(
      ToDoubleFunction<double[]> field, double[][] targets, double step) {
    DoubleBinaryOperator at = (x, y) -> field.applyAsDouble(new double[] {x, y});
    return Arrays.stream(targets)
        .flatMapToDouble(
            t ->
                DoubleStream.of(
                    at.applyAsDouble(t[0], t[1]),
                    slope(x -> at.applyAsDouble(x, t[1]), t[0], step),
                    slope(y -> at.applyAsDouble(t[0], y), t[1], step)))
        .toArray();
  }

  /** Of fourth order, so that the step can be long enough for the dense solution's rounding. */
  private static double slope(DoubleUnaryOperator f, double x, double step) {
    return (8 * (f.applyAsDouble(x + step) - f.applyAsDouble(x - step))
            - (f.applyAsDouble(x + 2 * step) - f.applyAsDouble(x - 2 * step)))
        / (12 * step);
  }
}
