package org.fractalfmm.numerics;

/**
 * The radial kernel P(r) / r^pole, as the fused loops take it. With the pole 1 it is 0 at zero
 * distance. The loops sum P's even and odd terms in r^2, while they wait for the root.
 *
 * @param coefficients those of P, lowest power first
 * @param pole 0 or 1
 */
public record Series(double[] coefficients, int pole) {
  /** A coefficient; 0 beyond the last. */
  public double term(int power) {
    return power < coefficients.length ? coefficients[power] : 0;
  }

  /** The same kernel, for distances in units of a length. */
  public Series inUnitsOf(double length) {
    double[] scaled = new double[coefficients.length];
    double factor = pole == 0 ? 1 : 1 / length;
    for (int power = 0; power < scaled.length; power++, factor *= length) {
      scaled[power] = coefficients[power] * factor;
    }
    return new Series(scaled, pole);
  }
}
