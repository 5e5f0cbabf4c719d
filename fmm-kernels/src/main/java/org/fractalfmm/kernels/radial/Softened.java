package org.fractalfmm.kernels.radial;

import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.kernels.block.Elementwise;

/** A power of h = sqrt(r^2 + c^2). Its K'(r) / r is the power's own, taken at h. */
public final class Softened implements RadialKernel {
  private final RadialKernel power;
  private final double degree;
  private final double c;

  private Softened(RadialKernel power, double c) {
    this.power = power;
    this.degree = power.homogeneity().orElseThrow();
    this.c = c;
  }

  /** Softens a homogeneous kernel; with c = 0 it stays as it is. */
  public static RadialKernel of(RadialKernel power, double c) {
    return c == 0 ? power : new Softened(power, c);
  }

  @Override
  public double value(double r) {
    return power.value(RadialKernel.distance(r, c, 0));
  }

  @Override
  public double derivative(double r) {
    double h = RadialKernel.distance(r, c, 0);
    // The power's own derivative may overflow where its product with r / h does not.
    return degree * power.value(h) * (r / h) / h;
  }

  @Override
  public double secondDerivative(double r) {
    double h = RadialKernel.distance(r, c, 0);
    return degree * power.value(h) * ((c / h) * (c / h) + (degree - 1) * (r / h) * (r / h)) / h / h;
  }

  @Override
  public boolean profile(int count, double[] squares, double[] values) {
    Elementwise.add(count, squares, c * c, squares);
    return power.profile(count, squares, values);
  }

  @Override
  public boolean profileAndSlopes(int count, double[] squares, double[] values, double[] slopes) {
    Elementwise.add(count, squares, c * c, squares);
    return power.profileAndSlopes(count, squares, values, slopes);
  }

  @Override
  public boolean profileToCurvatures(
      int count, double[] squares, double[] values, double[] slopes, double[] curvatures) {
    for (int i = 0; i < count; i++) {
      curvatures[i] = (c * c + (degree - 1) * squares[i]) / (c * c + squares[i]);
    }
    profileAndSlopes(count, squares, values, slopes);
    Elementwise.multiply(count, slopes, curvatures, curvatures);
    return true;
  }

  @Override
  public double cost() {
    return power.cost() + 0.2;
  }

  @Override
  public RadialKernel approximate(double relativeError) {
    return new Softened(power.approximate(relativeError), c);
  }
}
