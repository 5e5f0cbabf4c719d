package org.fractalfmm.fit.samples;

import java.util.Arrays;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.fit.algebra.Vectors;

/**
 * The units in which a column is solved.
 *
 * @param shift what the polynomial's constant takes beforehand, so that a large mean costs no
 *     digits
 * @param size the root mean square of the values less their mean, to which the tolerance is
 *     relative. For values that are all alike, it is their magnitude, or else 1.
 */
public record Spread(double shift, double size) {
  /** The spread of values, for a model with or without a constant. */
  public static Spread of(double[] values, boolean constant) {
    double mean = values[0] + Arrays.stream(values).map(v -> (v - values[0]) / values.length).sum();
    double size = Vectors.rootMeanSquare(Arrays.stream(values).map(v -> v - mean).toArray());
    if (!Double.isFinite(size)) {
      throw new BadInputException("the values span more than a double can hold; rescale them");
    }
    return new Spread(constant ? mean : 0, size > 0 ? size : mean != 0 ? Math.abs(mean) : 1);
  }

  public double[] standardized(double[] values) {
    return Arrays.stream(values).map(v -> (v - shift) / size).toArray();
  }
}
