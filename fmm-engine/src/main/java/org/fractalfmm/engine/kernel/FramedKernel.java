package org.fractalfmm.engine.kernel;

import java.util.OptionalDouble;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Shape;

/**
 * A kernel's entries as functions of coordinates along other axes, to find how well those
 * interpolate them. Its derivatives are still the Cartesian ones. For one thread.
 */
public final class FramedKernel implements Kernel {
  private final Kernel kernel;
  private final PairEvaluator evaluator;
  private final double[][] units;

  private FramedKernel(RealKernel real, double[][] units) {
    kernel = real.kernel();
    evaluator = new PairEvaluator(real);
    this.units = units;
  }

  /** Takes the Cartesian vector of a unit along each of three axes. */
  public static RealKernel of(RealKernel real, double[][] units) {
    return new RealKernel(new FramedKernel(real, units), real.dimension(), real.gradient());
  }

  @Override
  public Shape shape() {
    return kernel.shape();
  }

  @Override
  public OptionalDouble homogeneity() {
    return kernel.homogeneity();
  }

  @Override
  public void value(double dx, double dy, double dz, double[] entries) {
    System.arraycopy(planes(dx, dy, dz), 0, entries, 0, shape().entries());
  }

  @Override
  public boolean gradient(double dx, double dy, double dz, double[] entries) {
    double[] planes = planes(dx, dy, dz);
    int first = shape().entries();
    System.arraycopy(planes, first, entries, 0, planes.length - first);
    return true;
  }

  private double[] planes(double u, double v, double w) {
    return evaluator.at(
        u * units[0][0] + v * units[1][0] + w * units[2][0],
        u * units[0][1] + v * units[1][1] + w * units[2][1],
        u * units[0][2] + v * units[1][2] + w * units[2][2]);
  }
}
