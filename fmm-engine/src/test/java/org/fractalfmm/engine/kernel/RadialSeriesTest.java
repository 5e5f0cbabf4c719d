package org.fractalfmm.engine.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fractalfmm.api.kernel.RadialKernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A series stands in for a radial kernel only where it has every value. */
class RadialSeriesTest {
  private record Screened(int power) implements RadialKernel {
    @Override
    public double value(double r) {
      return Math.exp(-3 * r) / Math.pow(r, power);
    }

    @Override
    public double derivative(double r) {
      return -(3 + power / r) * value(r);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, 1e-3", "1, 1e-4", "1, 1e-7", "1, 1e-11", "0, 1e-11"})
  void aSeriesHasValuesAndSlopesToItsError(int power, double error) {
    RadialKernel kernel = new Screened(power);
    RadialSeries series = RadialSeries.of(kernel, true, 0.4, error).orElseThrow();
    double[] r = new Random(1).doubles(5000, -20, 0).map(e -> 0.4 * Math.pow(2, e)).toArray();
    double[] values = new double[r.length];
    double[] slopes = new double[r.length];
    series.evaluate(
        r.length, Arrays.stream(r).map(x -> x * x).toArray(), new double[r.length], values, slopes);
    for (int i = 0; i < r.length; i++) {
      assertThat(values[i]).isCloseTo(kernel.value(r[i]), withinPercentage(100 * error));
      assertThat(slopes[i])
          .isCloseTo(kernel.derivative(r[i]) / r[i], withinPercentage(100 * error));
    }
  }

  @Test
  void thereIsNoneAcrossAnEdgeAZeroOrALogarithm() {
    List<RadialKernel> kernels =
        List.of(
            r -> r < 0.7 ? 1 / r : 0,
            r -> Math.abs(r / 1e-4 - 1) < 1e-3 ? 1.01 : 1,
            r -> Math.cos(3 * r) + 1e-3 * Math.exp(-Math.pow((r - 0.3) / 3e-4, 2)),
            r -> Math.log(r),
            r -> 0,
            r -> Double.NaN);
    assertThat(kernels).allMatch(kernel -> RadialSeries.of(kernel, false, 1, 1e-6).isEmpty());
  }
}
