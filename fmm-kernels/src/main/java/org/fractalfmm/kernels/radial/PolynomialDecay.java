package org.fractalfmm.kernels.radial;

import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.kernels.block.Elementwise;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Functions;

/**
 * (1 + linear s + quadratic s^2) exp(-s), with s = rate r. It has no rough twin, since the
 * exponential multiplies the root's error by s.
 */
public record PolynomialDecay(double rate, double linear, double quadratic)
    implements RadialKernel {
  private static final Functions FUNCTIONS = Backend.best().functions();

  @Override
  public double value(double r) {
    double s = rate * r;
    return Decay.of(polynomial(s), s);
  }

  @Override
  public double derivative(double r) {
    double s = rate * r;
    return Decay.of(rate * slopePolynomial(s), s);
  }

  @Override
  public double secondDerivative(double r) {
    double s = rate * r;
    return Decay.of(rate * rate * curvaturePolynomial(s), s);
  }

  @Override
  public boolean profile(int count, double[] squares, double[] values) {
    FUNCTIONS.inverseRoots(count, squares, -rate, values);
    Elementwise.multiply(count, squares, values, squares);
    FUNCTIONS.exponentials(count, squares, values);
    finishValues(count, squares, values);
    return true;
  }

  @Override
  public boolean profileAndSlopes(int count, double[] squares, double[] values, double[] slopes) {
    FUNCTIONS.inverseRoots(count, squares, -rate, slopes);
    Elementwise.multiply(count, squares, slopes, squares);
    FUNCTIONS.exponentials(count, squares, values);
    finishSlopes(count, squares, values, slopes);
    finishValues(count, squares, values);
    return true;
  }

  @Override
  public boolean profileToCurvatures(
      int count, double[] squares, double[] values, double[] slopes, double[] curvatures) {
    FUNCTIONS.inverseRoots(count, squares, -rate, slopes);
    Elementwise.multiply(count, squares, slopes, squares);
    FUNCTIONS.exponentials(count, squares, values);
    for (int i = 0; i < count; i++) {
      curvatures[i] = rate * rate * curvaturePolynomial(-squares[i]) * values[i];
    }
    finishSlopes(count, squares, values, slopes);
    finishValues(count, squares, values);
    return true;
  }

  @Override
  public double cost() {
    return 3.2;
  }

  private double polynomial(double s) {
    return 1 + s * (linear + s * quadratic);
  }

  /** P' - P for the polynomial P, which times exp(-s) is the derivative along s. */
  private double slopePolynomial(double s) {
    return (linear - 1) + s * ((2 * quadratic - linear) - s * quadratic);
  }

  /** Likewise for the second derivative: P'' - 2 P' + P. */
  private double curvaturePolynomial(double s) {
    return (1 - 2 * linear + 2 * quadratic) + s * ((linear - 4 * quadratic) + s * quadratic);
  }

  /** Turns {@code values} from exp(-s) into K(r), given the exponents -s. */
  private void finishValues(int count, double[] exponents, double[] values) {
    for (int i = 0; i < count; i++) {
      values[i] *= polynomial(-exponents[i]);
    }
  }

  /** Turns {@code slopes} from -rate / r into K'(r) / r, given exponents -s and decays exp(-s). */
  private void finishSlopes(int count, double[] exponents, double[] decays, double[] slopes) {
    for (int i = 0; i < count; i++) {
      slopes[i] *= -slopePolynomial(-exponents[i]) * decays[i];
    }
  }
}
