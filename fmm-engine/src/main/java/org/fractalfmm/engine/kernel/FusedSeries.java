package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import org.fractalfmm.numerics.FloatSums;
import org.fractalfmm.numerics.InverseDistanceSums;
import org.fractalfmm.numerics.Polynomial;
import org.fractalfmm.numerics.Series;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RadialSeries} in powers of r itself, as the fused loops take it. It holds at zero
 * distance too.
 *
 * @param fitsFloats whether it is short enough for the loop in floats, and bears their rounding
 */
public record FusedSeries(Series series, boolean fitsFloats) {
  // A fused loop's roundings: of the distance and the sums, and in one chain of terms.
  private static final int ROUNDINGS = 8;
  private static final int CHAINED_ROUNDINGS = 4;

  /** Its terms stay within 2 to this power, well inside the range of doubles. */
  private static final int WIDEST_EXPONENT = 800;

  /** The points at which its least magnitude is sought: a hundred for each of its turns. */
  private static final int SAMPLES = 1024;

  /**
   * That of polynomial(2 r / reach - 1) / r^pole, if the loops can take it.
   *
   * @param atZero the kernel's own value there
   * @param allowed the relative error allowed in all
   * @param spare what the polynomial leaves of that for rounding
   */
  static @Nullable FusedSeries of(
      Polynomial polynomial, int pole, double reach, double atZero, double allowed, double spare) {
    double[] terms = polynomial.fromLeftEnd();
    // Rounding is relative to the terms, which may cancel.
    double magnitudes = 0;
    for (int power = 0; power < terms.length; power++) {
      magnitudes += Math.scalb(Math.abs(terms[power]), power);
      terms[power] *= Math.pow(2 / reach, power);
    }
    double least = least(polynomial);
    double roundings = ROUNDINGS + CHAINED_ROUNDINGS * magnitudes / least;
    int exponent =
        Math.abs(Math.getExponent(reach)) * terms.length + Math.abs(Math.getExponent(least));
    boolean fits =
        pole <= 1 && terms.length <= InverseDistanceSums.TERMS && exponent < WIDEST_EXPONENT;
    double self = Double.isFinite(atZero) ? atZero : 0;
    boolean holdsAtZero = Math.abs((pole == 0 ? terms[0] : 0) - self) <= allowed * Math.abs(self);
    boolean floats = terms.length <= FloatSums.TERMS && roundings * 0x1p-24 <= spare;
    return fits && holdsAtZero && roundings * 0x1p-53 <= spare
        ? new FusedSeries(new Series(terms, pole), floats)
        : null;
  }

  private static double least(Polynomial polynomial) {
    double[] t = new double[SAMPLES];
    double[] values = new double[SAMPLES];
    Arrays.setAll(t, i -> 2.0 * i / (SAMPLES - 1) - 1);
    polynomial.evaluate(SAMPLES, t, values);
    return Arrays.stream(values).map(Math::abs).min().orElseThrow();
  }
}
