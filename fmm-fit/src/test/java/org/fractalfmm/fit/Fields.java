package org.fractalfmm.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.fit.solver.Rung;

/** Seeded sites and values, as [point][axis]. */
final class Fields {
  private Fields() {}

  static double[][] sites(int count, int dimension, long seed) {
    Random random = new Random(seed);
    double[][] sites = new double[count][];
    Arrays.setAll(sites, i -> random.doubles(dimension).toArray());
    // On a line, random sites come so close that smooth kernels are singular.
    for (int i = 0; dimension == 1 && i < count; i++) {
      sites[i][0] = (i + sites[i][0] / 2) / count;
    }
    return sites;
  }

  static Points points(double[][] sites) {
    return Points.interleaved(
        sites[0].length, Arrays.stream(sites).flatMapToDouble(Arrays::stream).toArray());
  }

  static double[] smooth(double[][] sites) {
    return Arrays.stream(sites)
        .mapToDouble(x -> 3 + Math.sin(5 * x[0]) * Math.cos(3 * x[x.length - 1]) + x[x.length / 2])
        .toArray();
  }

  static double[] noise(int count, long seed) {
    return new Random(seed).doubles(count, -1, 1).toArray();
  }

  static double[] constant(int count, double value) {
    return IntStream.range(0, count).mapToDouble(i -> value).toArray();
  }

  /** The 2-norm of a difference, over that of the expected values less their mean. */
  static double misfit(double[] actual, double[] expected) {
    assertThat(actual).hasSameSizeAs(expected);
    double mean = Arrays.stream(expected).average().orElseThrow();
    double squares =
        IntStream.range(0, actual.length)
            .mapToDouble(i -> Math.pow(actual[i] - expected[i], 2))
            .sum();
    return Math.sqrt(squares / Arrays.stream(expected).map(v -> Math.pow(v - mean, 2)).sum());
  }

  /** Fits without a dense factor, however few the sites. */
  static Model iteratively(Fit fit, double[][] sites, double[]... values) {
    Model model = fit.fit(PointSet.of(points(sites), List.of(values)), Rung::sparse);
    assertThat(model.work().orElseThrow().neighbours()).isPositive();
    return model;
  }
}
