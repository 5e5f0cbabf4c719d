package org.fractalfmm.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fractalfmm.fit.Fields.constant;
import static org.fractalfmm.fit.Fields.noise;
import static org.fractalfmm.fit.Fields.points;
import static org.fractalfmm.fit.Fields.sites;
import static org.fractalfmm.fit.Fields.smooth;

import java.util.Arrays;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.kernel.RadialKernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Samples and kernels that are refused, and degenerate ones that are not. */
final class OddSamplesTest {
  private static final Fit LINEAR = Fit.kernel("linear");
  private static final double[][] SITES = sites(30, 2, 1);

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatThrownBy(call).isInstanceOf(BadInputException.class).hasMessageContainingAll(words);
  }

  @Test
  void repeatsAreMergedIfTheyAgreeAndNamedIfNot() {
    Points points = Points.of(new double[] {0, 1, 2, -0.0, 1});
    assertThat(LINEAR.fit(points, new double[] {5, 6, 7, 5, 6}).points().size()).isEqualTo(3);
    assertRefused(
        () -> LINEAR.fit(points, new double[5], new double[] {5, 6, 7, 5, 8}),
        "rows 2 and 5",
        "(1.0)",
        "6.0 and 8.0",
        "nugget");
  }

  @Test
  void theDateLineAndThePolesAreEachOnePlace() {
    Points points =
        Points.interleaved(2, new double[] {180, 10, -180, 10, 20, 90, -75, 90, 0, 0, 360, 0});
    Fit globe = LINEAR.transform(Transform.geographic());
    assertThat(globe.fit(points, new double[] {1, 1, 2, 2, 3, 3}).points().size()).isEqualTo(3);
    assertRefused(() -> globe.fit(points, new double[] {1, 1, 2, 4, 3, 3}), "rows 3 and 4");
  }

  @Test
  void badNumbersAreNamed() {
    Points points = Points.of(new double[] {0, 1});
    assertRefused(() -> LINEAR.fit(points, new double[] {0, Double.NaN}), "row 2", "NaN");
    assertRefused(() -> LINEAR.fit(points, new double[3]), "2 points, but 3 values");
    assertRefused(
        () -> LINEAR.nuggets(new double[] {-1, 0}).fit(points, new double[2]), "nugget in row 1");
    assertRefused(() -> LINEAR.fit(points), "nothing to fit");
    assertRefused(() -> LINEAR.fit(Points.of(new double[0]), new double[0]), "nothing to fit");
    assertRefused(() -> LINEAR.fit(points, new double[2]).predict(points(SITES)), "targets have 2");
    assertRefused(() -> LINEAR.sill(0), "sill");
    assertRefused(() -> LINEAR.nugget(Double.NaN), "nugget");
    assertRefused(() -> LINEAR.degree(3), "degree");
  }

  @Test
  void pointsMustDetermineThePolynomial() {
    double[][] tilted =
        Arrays.stream(SITES)
            .map(x -> new double[] {x[0], x[1], 0.3 * x[0] + 0.7 * x[1]})
            .toArray(double[][]::new);
    double[][] circle =
        Arrays.stream(SITES)
            .map(x -> new double[] {Math.cos(6 * x[0]), Math.sin(6 * x[0])})
            .toArray(double[][]::new);
    assertRefused(() -> Fit.kernel("cubic").fit(points(tilted), noise(30, 1)), "degree 1", "plane");
    assertRefused(
        () -> Fit.kernel("quintic").fit(points(circle), noise(30, 1)), "degree 2", "conic");
    assertRefused(
        () -> Fit.kernel("cubic").fit(points(sites(2, 2, 1)), noise(2, 1)), "only 2 distinct");
    assertThat(LINEAR.fit(points(tilted), noise(30, 1)).residual()).isLessThan(1e-12);
  }

  @Test
  void unfitKernelsAreNamedWithTheirFault() {
    Map.of(
            Fit.kernel("laplace"), "singular",
            Fit.kernel("stokeslet"), "real scalar",
            Fit.kernel("cubic").degree(0), "degree 1 or more",
            Fit.kernel((RadialKernel) r -> Math.exp(-r * r * r * r)), "indefinite",
            Fit.kernel((RadialKernel) r -> Math.cos(9 * r)), "indefinite",
            Fit.kernel((RadialKernel) r -> Math.pow(r, 7)), "indefinite",
            Fit.kernel((RadialKernel) r -> 0), "indefinite",
            Fit.kernel((dx, dy, dz, entries) -> entries[0] = Math.exp(-Math.hypot(dx - 0.1, dy))),
                "not symmetric")
        .forEach((fit, fault) -> assertRefused(() -> fit.fit(points(SITES), noise(30, 1)), fault));
  }

  @ParameterizedTest
  @CsvSource({"linear, 0", "thin-plate, 1", "cubic, 1", "quintic, 2"})
  void theDegreeAndTheModelDoNotDependOnUnits(String spec, int degree) {
    double[] expected =
        Fit.kernel(spec)
            .fit(points(SITES), smooth(SITES))
            .predict(Points.of(new double[2][1]))
            .values();
    for (double unit : new double[] {1e-12, 1e9}) {
      double[][] scaled =
          Arrays.stream(SITES)
              .map(x -> new double[] {unit * x[0], unit * x[1]})
              .toArray(double[][]::new);
      Model model =
          Fit.kernel(spec)
              .fit(points(scaled), Arrays.stream(smooth(SITES)).map(v -> v * 1e200).toArray());
      assertThat(model.degree()).isEqualTo(degree);
      assertThat(model.predict(Points.of(new double[2][1])).values()[0] / 1e200)
          .isCloseTo(expected[0], within(1e-6));
    }
  }

  @Test
  void oneSampleOrOneValueGivesAConstant() {
    Prediction lone =
        LINEAR
            .fit(Points.of(new double[] {4}), new double[] {7})
            .variance(true)
            .predict(Points.of(new double[] {6}));
    assertThat(lone.values()).containsExactly(7);
    assertThat(lone.variances()).containsExactly(4);
    Model flat = Fit.kernel("cubic").fit(points(SITES), constant(30, 0.1));
    assertThat(flat.predict(points(sites(5, 2, 2))).values()).containsOnly(0.1);
    assertThat(flat.variance(true).predict(Points.of(new double[2][0])).variances()).isEmpty();
  }

  @Test
  void farBeyondItsRangeAModelIsItsMean() {
    Model model =
        Fit.kernel("gaussian:length=0.1").degree(-1).nugget(0.5).fit(points(SITES), smooth(SITES));
    Prediction far =
        model
            .gradient(true)
            .variance(true)
            .predict(Points.interleaved(2, new double[] {4.8, 0, 1e9, 0}));
    assertThat(far.values()).containsExactly(new double[2], within(1e-300));
    assertThat(far.variances()).containsExactly(1.5, 1.5);
  }
}
