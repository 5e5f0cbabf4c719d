package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Shape;

/** The kernel scale (I / r + outer d d^T / r^3), as of a point force in a fluid or a solid. */
public record IsotropicTensor(double scale, double outer) {
  /** About ten degrees apart. */
  private static final int DIRECTIONS = 512;

  /** What two ways to write one formula differ by. */
  private static final double ROUNDING = 1e-14;

  /** Beyond this ratio of its two parts, a loop in floats could overflow. */
  private static final double WIDEST_RATIO = 1e12;

  /**
   * A kernel in this form, if it declares the degree -1 and has the form in every direction tried.
   */
  static Optional<IsotropicTensor> of(Kernel kernel, int dimension) {
    if (!kernel.shape().equals(new Shape(3, 3, false)) || kernel.homogeneity().orElse(0) != -1) {
      return Optional.empty();
    }
    double[] entries = new double[9];
    kernel.value(1, 0, 0, entries);
    IsotropicTensor tensor = new IsotropicTensor(entries[4], entries[0] / entries[4] - 1);
    SplittableRandom random = new SplittableRandom(1);
    double[] d = new double[3];
    for (int i = 0; i < DIRECTIONS; i++) {
      Arrays.setAll(d, axis -> axis < dimension ? random.nextDouble(-1, 1) : 0);
      kernel.value(d[0], d[1], d[2], entries);
      if (!tensor.has(d, entries)) {
        return Optional.empty();
      }
    }
    return Optional.of(tensor).filter(found -> Math.abs(found.outer) <= WIDEST_RATIO);
  }

  private boolean has(double[] d, double[] entries) {
    double square = d[0] * d[0] + d[1] * d[1] + d[2] * d[2];
    for (int e = 0; e < entries.length; e++) {
      double expected = (e / 3 == e % 3 ? 1 : 0) + outer * d[e / 3] * d[e % 3] / square;
      double error = entries[e] * Math.sqrt(square) / scale - expected;
      if (!(Math.abs(error) <= ROUNDING * (1 + Math.abs(outer)))) {
        return false;
      }
    }
    return true;
  }
}
