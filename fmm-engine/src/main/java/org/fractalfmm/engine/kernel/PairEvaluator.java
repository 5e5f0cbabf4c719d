package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Parity;
import org.fractalfmm.api.kernel.RadialKernel;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates all planes for one pair by the kernel's scalar methods, and by differences where it has
 * none. For one thread.
 */
public final class PairEvaluator {
  private final Kernel kernel;
  private final int order;
  private final double[] entries;
  private final double[] firsts;
  private final double[] seconds;
  private final double[] planes;
  private final @Nullable RadialDerivatives radial;
  private final PartialDifferences differences;
  private double @Nullable [] atZero;

  public PairEvaluator(RealKernel real) {
    kernel = real.kernel();
    order = real.derivatives().order();
    entries = new double[kernel.shape().entries()];
    firsts = new double[3 * entries.length];
    seconds = new double[6 * entries.length];
    planes = new double[real.planes()];
    radial =
        order > 0 && kernel instanceof RadialKernel found ? new RadialDerivatives(found) : null;
    differences = new PartialDifferences(kernel);
  }

  /** The planes, valid until the next call. At zero distance what is undefined is 0. */
  public double[] at(double dx, double dy, double dz) {
    if (dx == 0 && dy == 0 && dz == 0) {
      atZero = atZero == null ? origin() : atZero;
      return atZero;
    }
    kernel.value(dx, dy, dz, entries);
    if (order == 0) {
      return entries;
    }
    System.arraycopy(entries, 0, planes, 0, entries.length);
    System.arraycopy(gradient(dx, dy, dz), 0, planes, entries.length, firsts.length);
    if (order == 2) {
      System.arraycopy(hessian(dx, dy, dz), 0, planes, 4 * entries.length, seconds.length);
    }
    return planes;
  }

  /** Parity makes every other order vanish there. */
  private double[] origin() {
    double[] all = new double[planes.length];
    double[] values = new double[entries.length];
    kernel.value(0, 0, 0, values);
    if (copyIfFinite(values, all, 0)) {
      if (order >= 1 && kernel.parity() != Parity.EVEN) {
        copyIfFinite(gradient(0, 0, 0), all, values.length);
      }
      if (order == 2 && kernel.parity() != Parity.ODD) {
        copyIfFinite(hessian(0, 0, 0), all, 4 * values.length);
      }
    }
    return all;
  }

  private double[] gradient(double dx, double dy, double dz) {
    if (kernel.gradient(dx, dy, dz, firsts)) {
      return firsts;
    }
    if (radial == null) {
      differences.gradient(new double[] {dx, dy, dz}, firsts);
      return firsts;
    }
    double r = RadialKernel.distance(dx, dy, dz);
    double slope = radial.slope(r);
    firsts[0] = slope * (dx / r);
    firsts[1] = slope * (dy / r);
    firsts[2] = slope * (dz / r);
    return firsts;
  }

  private double[] hessian(double dx, double dy, double dz) {
    if (kernel.hessian(dx, dy, dz, seconds)) {
      return seconds;
    }
    if (radial == null) {
      differences.hessian(new double[] {dx, dy, dz}, seconds);
      return seconds;
    }
    double r = RadialKernel.distance(dx, dy, dz);
    double[] u = r == 0 ? new double[] {1, 0, 0} : new double[] {dx / r, dy / r, dz / r};
    RadialHessians.of(radial.along(r), radial.across(r), u, seconds);
    return seconds;
  }

  private static boolean copyIfFinite(double[] values, double[] to, int at) {
    boolean finite = Arrays.stream(values).allMatch(Double::isFinite);
    System.arraycopy(values, 0, to, at, finite ? values.length : 0);
    return finite;
  }
}
