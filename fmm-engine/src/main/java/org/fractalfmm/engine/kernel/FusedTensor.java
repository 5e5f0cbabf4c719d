package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Shape;

/**
 * A matrix kernel as a multiple of one that a fused loop sums.
 *
 * @param parameter the factor of d d^T / r^3 beside I / r, as of a point force in a fluid or a
 *     solid; or the radius of spheres
 */
public record FusedTensor(FusedLoop loop, double scale, double parameter) {
  /** About ten degrees apart. */
  private static final int DIRECTIONS = 512;

  /** What two ways to write one formula differ by. */
  private static final double ROUNDING = 1e-14;

  /** Beyond this ratio of its two parts, a loop in floats could overflow. */
  private static final double WIDEST_RATIO = 1e12;

  /** A sphere's radius lies within this many octaves of 1, which is about 1e60. */
  private static final int OCTAVES = 199;

  /**
   * The form that a kernel's shape and degree suggest, if the kernel agrees with its loop wherever
   * it is tried.
   */
  static Optional<FusedTensor> of(Kernel kernel, int dimension) {
    return suggested(kernel).filter(form -> form.holds(kernel, dimension));
  }

  private static Optional<FusedTensor> suggested(Kernel kernel) {
    double degree = kernel.homogeneity().orElse(Double.NaN);
    double[] entries = new double[kernel.shape().entries()];
    if (kernel.shape().equals(new Shape(3, 6, false)) && degree == -2) {
      kernel.value(1, 0, 0, entries);
      return Optional.of(new FusedTensor(FusedLoop.STRESSLETS, entries[0], 0));
    }
    if (!kernel.shape().equals(new Shape(3, 3, false))) {
      return Optional.empty();
    }
    if (degree == -1) {
      kernel.value(1, 0, 0, entries);
      double outer = entries[0] / entries[4] - 1;
      return Math.abs(outer) <= WIDEST_RATIO
          ? Optional.of(new FusedTensor(FusedLoop.TENSORS, entries[4], outer))
          : Optional.empty();
    }
    // Far away it is I / r, and at no distance 4 / (3 radius).
    double far = Math.scalb(1.0, OCTAVES);
    kernel.value(far, 0, 0, entries);
    double scale = entries[4] * far;
    kernel.value(0, 0, 0, entries);
    double radius = 4 * scale / (3 * entries[0]);
    return radius > 1 / far && radius < far
        ? Optional.of(new FusedTensor(FusedLoop.MOBILITIES, scale, radius))
        : Optional.empty();
  }

  private boolean holds(Kernel kernel, int dimension) {
    SplittableRandom random = new SplittableRandom(1);
    double[] entries = new double[kernel.shape().entries()];
    double[] d = new double[3];
    for (int i = 0; i < DIRECTIONS; i++) {
      // Half of the trials of spheres are near where they touch.
      double size =
          loop != FusedLoop.MOBILITIES
              ? 1
              : i % 2 == 0 ? 4 * parameter : Math.scalb(parameter, i / 8 - 24);
      Arrays.setAll(d, axis -> axis < dimension ? size * random.nextDouble(-1, 1) : 0);
      kernel.value(d[0], d[1], d[2], entries);
      double[] expected = entries(d, kernel.shape().charges());
      double allowed = ROUNDING * Norms.of(expected, 0, 1);
      if (!IntStream.range(0, entries.length)
          .allMatch(e -> Math.abs(entries[e] / scale - expected[e]) <= allowed)) {
        return false;
      }
    }
    return true;
  }

  private double[] entries(double[] d, int columns) {
    double r = Norms.of(d, 0, 1);
    double t = r / parameter;
    double identity =
        loop == FusedLoop.TENSORS ? 1 : t < 2 ? t * (4.0 / 3 - 3 * t / 8) : 1 + 2 / (3 * t * t);
    double outer = loop == FusedLoop.TENSORS ? parameter : t < 2 ? t * t / 8 : 1 - 2 / (t * t);
    double[] entries = new double[3 * columns];
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < columns; column++) {
        int[] pair = Derivatives.axes(3, Derivatives.firstOutput(3, 2) + column);
        entries[row * columns + column] =
            loop == FusedLoop.STRESSLETS
                ? (column < 3 ? 1 : 2) * d[row] * d[pair[0]] * d[pair[1]] / Math.pow(r, 5)
                : ((row == column ? identity : 0) + outer * (d[row] / r) * (d[column] / r)) / r;
      }
    }
    return entries;
  }
}
