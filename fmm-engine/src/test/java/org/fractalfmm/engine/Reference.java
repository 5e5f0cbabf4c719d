package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.kernel.RadialKernel;

/** Direct sums by plain loops, which share nothing with the engine, and point sets for tests. */
final class Reference {
  private Reference() {}

  /** The sums for a radial kernel with its derivative; each value is followed by its gradient. */
  static double[] radial(
      DoubleUnaryOperator value,
      DoubleUnaryOperator derivative,
      Points sources,
      Points targets,
      double[] charges) {
    int size = derivative == null ? 1 : 1 + sources.dimension();
    double[] sums = new double[targets.size() * size];
    double[] d = new double[3];
    for (int i = 0; i < targets.size(); i++) {
      for (int j = 0; j < sources.size(); j++) {
        for (int axis = 0; axis < sources.dimension(); axis++) {
          d[axis] = targets.coordinate(i, axis) - sources.coordinate(j, axis);
        }
        double r = RadialKernel.distance(d[0], d[1], d[2]);
        double k = charges[j] == 0 ? 0 : value.applyAsDouble(r);
        sums[i * size] += Double.isFinite(k) ? k * charges[j] : 0;
        double slope = size > 1 && r > 0 ? derivative.applyAsDouble(r) * charges[j] : 0;
        for (int axis = 1; axis < size && r > 0; axis++) {
          sums[i * size + axis] += slope * (d[axis - 1] / r);
        }
      }
    }
    return sums;
  }

  static double[] coulomb(Points sources, Points targets, double[] charges) {
    return radial(r -> 1 / r, null, sources, targets, charges);
  }

  static double error(double[] actual, double[] exact) {
    return error(actual, exact, i -> true);
  }

  /** The relative error in the 2-norm over the chosen indices. */
  static double error(double[] actual, double[] exact, IntPredicate chosen) {
    assertThat(actual).hasSameSizeAs(exact);
    double error = 0;
    double norm = 0;
    for (int i = 0; i < exact.length; i++) {
      if (chosen.test(i)) {
        error = Math.hypot(error, actual[i] - exact[i]);
        norm = Math.hypot(norm, exact[i]);
      }
    }
    return error == 0 ? 0 : error / norm;
  }

  static double[] charges(int count) {
    return new Random(count).doubles(count, -0.5, 0.5).toArray();
  }

  static Points uniform(int dimension, int count, long seed) {
    return Points.interleaved(
        dimension, new Random(seed).doubles((long) dimension * count).toArray());
  }

  /**
   * A uniform quarter with two dense clusters, so that large leaves lie beside full small cells.
   */
  static Points clustered(int dimension, int count, long seed) {
    Random random = new Random(seed);
    double[] coordinates = new double[dimension * count];
    Arrays.setAll(
        coordinates,
        i ->
            switch (i / dimension % 4) {
              case 0 -> random.nextDouble();
              case 1 -> 0.7 + 0.03 * random.nextDouble();
              default -> 0.3 + 1e-4 * random.nextDouble();
            });
    return Points.interleaved(dimension, coordinates);
  }

  static Points mapped(Points points, DoubleUnaryOperator map) {
    int dimension = points.dimension();
    double[] coordinates = new double[dimension * points.size()];
    Arrays.setAll(
        coordinates, i -> map.applyAsDouble(points.coordinate(i / dimension, i % dimension)));
    return Points.interleaved(dimension, coordinates);
  }
}
