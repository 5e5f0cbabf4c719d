package org.fractalfmm.engine.kernel;

import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Parity;
import org.fractalfmm.api.kernel.RadialKernel;

/** Evaluates all planes for one pair by the kernel's scalar methods. For one thread. */
public final class PairEvaluator {
  private final Kernel kernel;
  private final boolean gradient;
  private final double[] entries;
  private final double[] derivatives;
  private final double[] planes;
  private final double[] atZero;
  private final Differences differences;

  public PairEvaluator(RealKernel real) {
    kernel = real.kernel();
    gradient = real.gradient();
    entries = new double[kernel.shape().entries()];
    derivatives = new double[3 * entries.length];
    planes = new double[real.planes()];
    differences = new Differences(entries.length);
    atZero = new double[planes.length];
    kernel.value(0, 0, 0, entries);
    if (finite(entries)) {
      System.arraycopy(entries, 0, atZero, 0, entries.length);
      if (gradient && kernel.parity() != Parity.EVEN) {
        differentiate(0, 0, 0);
        if (finite(derivatives)) {
          System.arraycopy(derivatives, 0, atZero, entries.length, derivatives.length);
        }
      }
    }
  }

  /** The planes, valid until the next call. At zero distance what is undefined is 0. */
  public double[] at(double dx, double dy, double dz) {
    if (dx == 0 && dy == 0 && dz == 0) {
      return atZero;
    }
    kernel.value(dx, dy, dz, entries);
    if (!gradient) {
      return entries;
    }
    differentiate(dx, dy, dz);
    System.arraycopy(entries, 0, planes, 0, entries.length);
    System.arraycopy(derivatives, 0, planes, entries.length, derivatives.length);
    return planes;
  }

  private void differentiate(double dx, double dy, double dz) {
    if (kernel.gradient(dx, dy, dz, derivatives)) {
      return;
    }
    double r = RadialKernel.distance(dx, dy, dz);
    if (kernel instanceof RadialKernel radial) {
      double formula = radial.derivative(r);
      double slope = Double.isNaN(formula) ? differences.radial(radial, r) : formula;
      derivatives[0] = slope * (dx / r);
      derivatives[1] = slope * (dy / r);
      derivatives[2] = slope * (dz / r);
      return;
    }
    double reach = r > 0 ? r / 4 : 1e-3;
    int size = entries.length;
    differences.derivative(
        (step, values) -> kernel.value(dx + step, dy, dz, values), reach, derivatives, 0);
    differences.derivative(
        (step, values) -> kernel.value(dx, dy + step, dz, values), reach, derivatives, size);
    differences.derivative(
        (step, values) -> kernel.value(dx, dy, dz + step, values), reach, derivatives, 2 * size);
  }

  private static boolean finite(double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        return false;
      }
    }
    return true;
  }
}
