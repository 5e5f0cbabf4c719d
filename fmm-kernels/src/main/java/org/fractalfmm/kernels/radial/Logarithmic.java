package org.fractalfmm.kernels.radial;

import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.kernels.block.Elementwise;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Functions;

/**
 * scale r^power ln r.
 *
 * @param power 0 or 2
 */
public record Logarithmic(double scale, int power) implements RadialKernel {
  private static final Functions FUNCTIONS = Backend.best().functions();

  @Override
  public double value(double r) {
    if (power == 0) {
      return scale * Math.log(r);
    }
    return r == 0 ? 0 : scale * Math.log(r) * r * r;
  }

  @Override
  public double derivative(double r) {
    if (power == 0) {
      return scale / r;
    }
    return r == 0 ? 0 : scale * (2 * Math.log(r) + 1) * r;
  }

  @Override
  public double secondDerivative(double r) {
    return power == 0 ? -scale / r / r : scale * (2 * Math.log(r) + 3);
  }

  @Override
  public boolean profile(int count, double[] squares, double[] values) {
    FUNCTIONS.logarithms(count, squares, values);
    valuesFromLogarithms(count, squares, values);
    return true;
  }

  @Override
  public boolean profileAndSlopes(int count, double[] squares, double[] values, double[] slopes) {
    FUNCTIONS.logarithms(count, squares, values);
    if (power == 0) {
      inverseSlopes(count, squares, slopes);
    } else {
      logarithmicSlopes(count, values, slopes);
    }
    valuesFromLogarithms(count, squares, values);
    return true;
  }

  @Override
  public boolean profileToCurvatures(
      int count, double[] squares, double[] values, double[] slopes, double[] curvatures) {
    profileAndSlopes(count, squares, values, slopes);
    if (power == 0) {
      Elementwise.scale(count, -1, slopes, curvatures);
    } else {
      Elementwise.add(count, slopes, 2 * scale, curvatures);
    }
    return true;
  }

  @Override
  public double cost() {
    return 2.5;
  }

  private void valuesFromLogarithms(int count, double[] squares, double[] values) {
    Elementwise.scale(count, scale / 2, values, values);
    if (power == 2) {
      Elementwise.multiply(count, values, squares, values);
    }
  }

  private void inverseSlopes(int count, double[] squares, double[] slopes) {
    for (int i = 0; i < count; i++) {
      slopes[i] = scale / squares[i];
    }
  }

  private void logarithmicSlopes(int count, double[] logarithms, double[] slopes) {
    for (int i = 0; i < count; i++) {
      slopes[i] = scale * (logarithms[i] + 1);
    }
  }
}
