package org.fractalfmm.kernels.radial;

import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.kernels.block.Elementwise;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Functions;

/** exp(-r^2 / (2 length^2)). */
public record Bell(double length) implements RadialKernel {
  private static final Functions FUNCTIONS = Backend.best().functions();

  @Override
  public double value(double r) {
    double t = r / length;
    return Math.exp(-t * t / 2);
  }

  @Override
  public double derivative(double r) {
    double t = r / length;
    return Decay.of(-t / length, t * t / 2);
  }

  @Override
  public double secondDerivative(double r) {
    double t = r / length;
    return Decay.of((t - 1) / length * ((t + 1) / length), t * t / 2);
  }

  @Override
  public boolean profile(int count, double[] squares, double[] values) {
    Elementwise.scale(count, -0.5 / (length * length), squares, values);
    FUNCTIONS.exponentials(count, values, values);
    return true;
  }

  @Override
  public boolean profileAndSlopes(int count, double[] squares, double[] values, double[] slopes) {
    profile(count, squares, values);
    Elementwise.scale(count, -1 / (length * length), values, slopes);
    return true;
  }

  @Override
  public boolean profileToCurvatures(
      int count, double[] squares, double[] values, double[] slopes, double[] curvatures) {
    profileAndSlopes(count, squares, values, slopes);
    double rate = 1 / (length * length);
    for (int i = 0; i < count; i++) {
      curvatures[i] = slopes[i] * (1 - rate * squares[i]);
    }
    return true;
  }

  @Override
  public double cost() {
    return 2;
  }
}
