package org.fractalfmm.kernels.radial;

import java.util.OptionalDouble;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.kernels.block.Elementwise;
import org.fractalfmm.numerics.Functions;

/**
 * r^degree.
 *
 * @param degree 1, 3 or 5
 * @param rough whether the block forms may use the quicker, less exact root
 */
public record OddPower(int degree, boolean rough) implements RadialKernel {
  @Override
  public double value(double r) {
    return evenPower(r) * r;
  }

  @Override
  public double derivative(double r) {
    return degree * evenPower(r);
  }

  @Override
  public double secondDerivative(double r) {
    return degree == 1 ? 0 : degree == 3 ? 6 * r : 20 * r * r * r;
  }

  @Override
  public boolean profile(int count, double[] squares, double[] values) {
    Elementwise.inverseRoots(count, squares, rough, values);
    for (int power = -1; power < degree; power += 2) {
      Elementwise.multiply(count, values, squares, values);
    }
    return true;
  }

  @Override
  public boolean profileAndSlopes(int count, double[] squares, double[] values, double[] slopes) {
    Elementwise.inverseRoots(count, squares, rough, slopes);
    for (int power = 1; power < degree; power += 2) {
      Elementwise.multiply(count, slopes, squares, slopes);
    }
    Elementwise.multiply(count, slopes, squares, values);
    if (degree > 1) {
      Elementwise.scale(count, degree, slopes, slopes);
    }
    return true;
  }

  @Override
  public boolean profileToCurvatures(
      int count, double[] squares, double[] values, double[] slopes, double[] curvatures) {
    profileAndSlopes(count, squares, values, slopes);
    Elementwise.scale(count, degree - 1, slopes, curvatures);
    return true;
  }

  @Override
  public double cost() {
    return 1 + 0.2 * degree;
  }

  @Override
  public OptionalDouble homogeneity() {
    return OptionalDouble.of(degree);
  }

  /** The root enters values and slopes once, so its error does not grow. */
  @Override
  public RadialKernel approximate(double relativeError) {
    return new OddPower(degree, relativeError >= Functions.ROUGH);
  }

  /** r^(degree - 1). */
  private double evenPower(double r) {
    return degree == 1 ? 1 : degree == 3 ? r * r : (r * r) * (r * r);
  }
}
