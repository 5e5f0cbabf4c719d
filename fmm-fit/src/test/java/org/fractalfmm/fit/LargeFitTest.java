package org.fractalfmm.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fractalfmm.fit.Fields.iteratively;
import static org.fractalfmm.fit.Fields.misfit;
import static org.fractalfmm.fit.Fields.noise;
import static org.fractalfmm.fit.Fields.points;
import static org.fractalfmm.fit.Fields.sites;
import static org.fractalfmm.fit.Fields.smooth;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.ToleranceException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits that need a far field, judged by direct sums at every sample. */
final class LargeFitTest {
  @ParameterizedTest
  @CsvSource({"linear, 1e-6, 20", "thin-plate, 1e-4, 20", "matern:length=0.01, 1e-8, 40"})
  void theReportedResidualIsTheTrueOne(String spec, double tolerance, int iterations) {
    double[][] sites = sites(6000, 2, 1);
    double[] values = noise(6000, 2);
    Model model = Fit.kernel(spec).tolerance(tolerance).fit(points(sites), values);
    double truth = misfit(model.scheme("direct").predict(points(sites)).values(), values);
    assertThat(model.work().orElseThrow().sums().statistics().order()).isPositive();
    assertThat(model.iterations()).isLessThanOrEqualTo(iterations);
    assertThat(truth).isLessThanOrEqualTo(tolerance);
    assertThat(model.residual()).isBetween(truth / 2, truth * 2);
    assertThat(misfit(model.predict(points(sites)).values(), values))
        .isLessThanOrEqualTo(tolerance);
  }

  @Test
  void threadsChangeNoBitAndInputsStayAsTheyWere() {
    double[][] sites = sites(3000, 2, 1);
    double[] values = noise(3000, 2);
    Points targets = points(sites(200, 2, 3));
    List<Prediction> found =
        Stream.of(1, 3)
            .map(
                threads ->
                    Fit.kernel("linear")
                        .threads(threads)
                        .fit(points(sites), values)
                        .variance(true)
                        .predict(targets))
            .toList();
    assertThat(found.get(0).values()).containsExactly(found.get(1).values());
    assertThat(found.get(0).variances()).containsExactly(found.get(1).variances());
    assertThat(values).containsExactly(noise(3000, 2));
  }

  /** On a line, linear is Brownian motion, whose variance between two samples is known. */
  @Test
  void nearestSamplesGiveTheVarianceOfABrownianBridge() {
    double[] x = IntStream.range(0, 2500).asDoubleStream().toArray();
    Prediction found =
        Fit.kernel("linear")
            .sill(3)
            .fit(Points.of(x), noise(2500, 1))
            .variance(true)
            .predict(Points.of(new double[] {7, 100.25, 2501}));
    assertThat(found.exactVariances()).isFalse();
    assertThat(found.variances())
        .containsExactly(new double[] {0, 6 * 0.25 * 0.75, 6 * 2}, within(1e-9));
  }

  /** Fewer samples can only raise a variance, so 2000 of them bound that of 2001 closely. */
  @Test
  void nearestSamplesBoundTheVarianceFromAbove() {
    double[][] sites = sites(2001, 2, 1);
    sites[2000] = new double[] {1e6, 1e6};
    Fit fit = Fit.kernel("matern:length=0.1").degree(-1).nugget(0.1);
    Points targets = points(sites(40, 2, 2));
    double[] bounds =
        fit.fit(points(sites), new double[2001]).variance(true).predict(targets).variances();
    double[] exact =
        fit.fit(points(Arrays.copyOf(sites, 2000)), new double[2000])
            .variance(true)
            .predict(targets)
            .variances();
    for (int i = 0; i < exact.length; i++) {
      assertThat(bounds[i]).isBetween(exact[i] - 1e-12, 1.02 * exact[i]);
    }
  }

  /**
   * Each hole alone is collinear, and two samples a hair apart differ by far less than the
   * tolerance.
   */
  @Test
  void drillHolesWithNearRepeatsFitWithCubic() {
    double[][] collars = sites(12, 2, 1);
    double[][] sites = new double[1200][];
    Arrays.setAll(
        sites,
        i -> new double[] {collars[i % 12][0], collars[i % 12][1], Math.floor(i / 12.0) / 100});
    sites[1199] = new double[] {sites[600][0], sites[600][1], sites[600][2] + 1e-9};
    double[] values = smooth(sites);
    values[1199] += 1e-6;
    Model model = iteratively(Fit.kernel("cubic"), sites, values);
    assertThat(misfit(model.scheme("direct").predict(points(sites)).values(), values))
        .isLessThan(1e-6);
  }

  @Test
  void aToleranceJustAboveWhatRoundingLeavesIsMet() {
    Points line = points(sites(300, 1, 1));
    double[] values = noise(300, 2);
    double oneStep = Fit.kernel("cubic").tolerance(1e-2).fit(line, values).residual();
    double least = Fit.kernel("cubic").tolerance(1.25 * oneStep).fit(line, values).residual();
    Model model = Fit.kernel("cubic").tolerance(1.5 * least).fit(line, values);
    assertThat(misfit(model.predict(line).values(), values)).isLessThan(1.5 * least);
  }

  @Test
  void aSmoothKernelThatStallsTheIterationIsSolvedDensely() {
    double[][] sites = sites(2100, 2, 1);
    double[] values = smooth(sites);
    Model model = Fit.kernel("gaussian:length=0.3").fit(points(sites), values);
    assertThat(model.work().orElseThrow().neighbours()).isZero();
    assertThat(misfit(model.predict(points(sites)).values(), values)).isLessThan(1e-6);
  }

  @Test
  void aWideGaussianIsRefusedByBothPathsUntilItHasANugget() {
    double[][] sites = sites(600, 2, 1);
    double[] values = noise(600, 2);
    Fit wide = Fit.kernel("gaussian");
    assertThatThrownBy(() -> wide.fit(points(sites), values))
        .isInstanceOf(ToleranceException.class)
        .hasMessageContaining("nugget");
    assertThatThrownBy(() -> iteratively(wide, sites, values))
        .isInstanceOf(ToleranceException.class)
        .hasMessageContaining("nugget");
    assertThat(iteratively(wide.nugget(1e-3), sites, values).residual()).isLessThan(1e-6);
  }

  @ParameterizedTest
  @CsvSource({"500, precondition", "2500, precondition", "2500, solve"})
  void anInterruptEndsAFit(int count, String stage) {
    Thread caller = Thread.currentThread();
    Fit fit =
        Fit.kernel("linear")
            .progress(
                (now, done) -> {
                  if (now.equals(stage)) {
                    caller.interrupt();
                  }
                });
    try {
      assertThatThrownBy(() -> fit.fit(points(sites(count, 2, 1)), noise(count, 2)))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
