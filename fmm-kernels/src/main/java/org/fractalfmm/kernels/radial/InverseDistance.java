package org.fractalfmm.kernels.radial;

import java.util.OptionalDouble;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.kernels.block.Elementwise;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Functions;

/**
 * scale / r.
 *
 * @param rough whether the block forms may use the quicker, less exact root
 */
public record InverseDistance(double scale, boolean rough) implements RadialKernel {
  private static final Functions FUNCTIONS = Backend.best().functions();

  @Override
  public double value(double r) {
    return scale / r;
  }

  @Override
  public double derivative(double r) {
    return -scale / r / r;
  }

  @Override
  public double secondDerivative(double r) {
    return 2 * scale / r / r / r;
  }

  @Override
  public boolean profile(int count, double[] squares, double[] values) {
    if (rough) {
      FUNCTIONS.roughInverseRoots(count, squares, scale, values);
    } else {
      FUNCTIONS.inverseRoots(count, squares, scale, values);
    }
    return true;
  }

  @Override
  public boolean profileAndSlopes(int count, double[] squares, double[] values, double[] slopes) {
    profile(count, squares, values);
    double factor = -1 / (scale * scale);
    for (int i = 0; i < count; i++) {
      slopes[i] = factor * values[i] * (values[i] * values[i]);
    }
    return true;
  }

  @Override
  public boolean profileToCurvatures(
      int count, double[] squares, double[] values, double[] slopes, double[] curvatures) {
    profileAndSlopes(count, squares, values, slopes);
    Elementwise.scale(count, -2, slopes, curvatures);
    return true;
  }

  @Override
  public OptionalDouble homogeneity() {
    return OptionalDouble.of(-1);
  }

  /** A slope cubes the root, and so triples its error. */
  @Override
  public RadialKernel approximate(double relativeError) {
    return new InverseDistance(scale, relativeError >= 3 * Functions.ROUGH);
  }

  @Override
  public double cost() {
    return 1;
  }
}
