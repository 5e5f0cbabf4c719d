package org.fractalfmm.kernels.radial;

import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Functions;

/**
 * (1 - h)^power (1 + linear h) up to h = r / range = 1, and 0 beyond. In this form it keeps its
 * digits as it nears the end.
 *
 * @param power 2 or 4
 */
public record TruncatedPower(double range, int power, double linear) implements RadialKernel {
  private static final Functions FUNCTIONS = Backend.best().functions();

  @Override
  public double value(double r) {
    double h = Math.min(1, r / range);
    return lowerPower(1 - h) * (1 - h) * (1 + linear * h);
  }

  @Override
  public double derivative(double r) {
    return slope(Math.min(1, r / range)) / range;
  }

  @Override
  public double secondDerivative(double r) {
    return curvature(Math.min(1, r / range));
  }

  @Override
  public boolean profile(int count, double[] squares, double[] values) {
    FUNCTIONS.inverseRoots(count, squares, 1 / range, values);
    clamp(count, squares, values);
    finishValues(count, squares, values);
    return true;
  }

  @Override
  public boolean profileAndSlopes(int count, double[] squares, double[] values, double[] slopes) {
    FUNCTIONS.inverseRoots(count, squares, 1 / range, slopes);
    clamp(count, squares, slopes);
    finishSlopes(count, squares, slopes);
    finishValues(count, squares, values);
    return true;
  }

  @Override
  public boolean profileToCurvatures(
      int count, double[] squares, double[] values, double[] slopes, double[] curvatures) {
    FUNCTIONS.inverseRoots(count, squares, 1 / range, slopes);
    clamp(count, squares, slopes);
    for (int i = 0; i < count; i++) {
      curvatures[i] = curvature(squares[i]);
    }
    finishSlopes(count, squares, slopes);
    finishValues(count, squares, values);
    return true;
  }

  @Override
  public double support() {
    return range;
  }

  @Override
  public double cost() {
    return 2;
  }

  /** (1 - h)^(power - 1). */
  private double lowerPower(double rest) {
    return power == 2 ? rest : rest * rest * rest;
  }

  /** The derivative along h. */
  private double slope(double h) {
    return lowerPower(1 - h) * ((linear - power) - linear * (power + 1) * h);
  }

  /** The second derivative along r. For the power 2 it jumps to 0 at the end. */
  private double curvature(double h) {
    double rest = 1 - h;
    double rise = linear * (power + 1);
    double bracket = (1 - power) * ((linear - power) - rise * h) - rise * rest;
    return (rest == 0 ? 0 : power == 2 ? bracket : rest * rest * bracket) / (range * range);
  }

  /** Turns {@code squares} into h, at most 1, given each 1 / (r range). */
  private static void clamp(int count, double[] squares, double[] inverses) {
    for (int i = 0; i < count; i++) {
      squares[i] = Math.min(1, squares[i] * inverses[i]);
    }
  }

  private void finishValues(int count, double[] h, double[] values) {
    for (int i = 0; i < count; i++) {
      values[i] = lowerPower(1 - h[i]) * (1 - h[i]) * (1 + linear * h[i]);
    }
  }

  private void finishSlopes(int count, double[] h, double[] slopes) {
    for (int i = 0; i < count; i++) {
      slopes[i] *= slope(h[i]);
    }
  }
}
