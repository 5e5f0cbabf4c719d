package org.fractalfmm.kernels.radial;

import java.util.OptionalDouble;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.kernels.block.Elementwise;

/** 1 / r^2. */
public record InverseSquare() implements RadialKernel {
  @Override
  public double value(double r) {
    return 1 / r / r;
  }

  @Override
  public double derivative(double r) {
    return -2 * value(r) / r;
  }

  @Override
  public double secondDerivative(double r) {
    return 6 * value(r) / r / r;
  }

  @Override
  public boolean profile(int count, double[] squares, double[] values) {
    for (int i = 0; i < count; i++) {
      values[i] = 1 / squares[i];
    }
    return true;
  }

  @Override
  public boolean profileAndSlopes(int count, double[] squares, double[] values, double[] slopes) {
    profile(count, squares, values);
    Elementwise.multiply(count, values, values, slopes);
    Elementwise.scale(count, -2, slopes, slopes);
    return true;
  }

  @Override
  public boolean profileToCurvatures(
      int count, double[] squares, double[] values, double[] slopes, double[] curvatures) {
    profileAndSlopes(count, squares, values, slopes);
    Elementwise.scale(count, -3, slopes, curvatures);
    return true;
  }

  @Override
  public double cost() {
    return 1.2;
  }

  @Override
  public OptionalDouble homogeneity() {
    return OptionalDouble.of(-2);
  }
}
