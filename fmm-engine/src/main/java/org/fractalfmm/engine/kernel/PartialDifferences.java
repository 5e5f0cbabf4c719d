package org.fractalfmm.engine.kernel;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;

/**
 * The partial derivatives of any kernel by {@link Differences}, in the order of its formulas. For
 * one thread.
 */
final class PartialDifferences {
  /** Second differences with an error above this share are lost in rounding. */
  private static final double ROUNDED = 1e-8;

  /** Each try gains up to the digits of a double, so these reach from any two distinct points. */
  private static final int TRIES = 8;

  private final Kernel kernel;
  private final int size;

  // Their tables are large for a large matrix, and most kernels have formulas.
  private final Supplier<Differences> ofValues;
  private final Supplier<Differences> ofGradients;
  private final Supplier<Differences> twice;

  private final Supplier<double[]> atOrigin;

  PartialDifferences(Kernel kernel) {
    this.kernel = kernel;
    size = kernel.shape().entries();
    ofValues = Suppliers.memoize(() -> new Differences(size, 1));
    ofGradients = Suppliers.memoize(() -> new Differences(3 * size, 1));
    twice = Suppliers.memoize(() -> new Differences(size, 2));
    atOrigin =
        Suppliers.memoize(
            () -> {
              double[] found = new double[6 * size];
              fromValues(new double[3], found);
              return found;
            });
  }

  void gradient(double[] d, double[] out) {
    for (int axis = 0; axis < 3; axis++) {
      ofValues.get().derivative(values(d, direction(axis)), reach(d), out, axis * size);
    }
  }

  void hessian(double[] d, double[] out) {
    double[] slopes = new double[3 * size];
    if (!kernel.gradient(d[0], d[1], d[2], slopes)) {
      double error = fromValues(d, out);
      if (error > ROUNDED * Norms.largest(out, 0, 1) && Norms.largest(atOrigin.get(), 0, 1) > 0) {
        nearPeak(d, error, out);
      }
      return;
    }
    for (int axis = 0; axis < 3; axis++) {
      double[] e = direction(axis);
      Differences.Section gradients = (step, into) -> gradientByFormula(d, step, e, into);
      if (isOrigin(d)) {
        ofGradients.get().atOrigin(gradients, slopes, 0);
      } else {
        ofGradients.get().derivative(gradients, reach(d), slopes, 0);
      }
      for (int entry = 0; entry < 6; entry++) {
        int[] axes = Derivatives.axes(3, 4 + entry);
        if (axes[0] == axis) {
          System.arraycopy(slopes, axes[1] * size, out, entry * size, size);
        }
      }
    }
  }

  /**
   * Very near a smooth peak, steps shorter than d change the kernel by little more than rounding.
   * Along the ray the derivatives are smooth, so they are interpolated between the origin and two
   * places that are far enough out.
   */
  private void nearPeak(double[] d, double error, double[] out) {
    double allowed = ROUNDED * Norms.largest(atOrigin.get(), 0, 1);
    double[] near = new double[out.length];
    double[] far = new double[out.length];
    double times = 1;
    double left = error;
    for (int tries = 0; tries < TRIES && left > allowed; tries++) {
      times *= 1.5 * Math.sqrt(left / allowed);
      left = fromValues(MathArrays.scale(times, d), near);
    }
    if (times > 1 && left <= allowed) {
      fromValues(MathArrays.scale(2 * times, d), far);
      double t = 1 / times;
      Arrays.setAll(
          far,
          e ->
              (1 - t) * (1 - t / 2) * atOrigin.get()[e]
                  + t * (2 - t) * near[e]
                  - t * (1 - t) / 2 * far[e]);
      // Elsewhere the error has another cause, and this is no better.
      if (MathArrays.distanceInf(far, out) <= 8 * error) {
        System.arraycopy(far, 0, out, 0, out.length);
      }
    }
  }

  /**
   * Returns the error. Along the diagonal between x and y, the second derivative is xx + 2 xy + yy.
   */
  private double fromValues(double[] d, double[] out) {
    double error = 0;
    for (int entry = 0; entry < 6; entry++) {
      int[] axes = Derivatives.axes(3, 4 + entry);
      Differences.Section section = values(d, direction(axes));
      if (isOrigin(d)) {
        twice.get().atOrigin(section, out, entry * size);
      } else {
        error = Math.max(error, twice.get().derivative(section, reach(d), out, entry * size));
      }
      for (int e = 0; entry >= 3 && e < size; e++) {
        out[entry * size + e] =
            (out[entry * size + e] - out[axes[0] * size + e] - out[axes[1] * size + e]) / 2;
      }
    }
    return error;
  }

  private static boolean isOrigin(double[] d) {
    return d[0] == 0 && d[1] == 0 && d[2] == 0;
  }

  /** A formula may divide 0 by 0 at a peak. */
  private void gradientByFormula(double[] d, double step, double[] e, double[] out) {
    kernel.gradient(d[0] + step * e[0], d[1] + step * e[1], d[2] + step * e[2], out);
    if (step == 0 && isOrigin(d)) {
      Arrays.setAll(out, i -> Double.isNaN(out[i]) ? 0 : out[i]);
    }
  }

  private Differences.Section values(double[] d, double[] e) {
    return (step, into) ->
        kernel.value(d[0] + step * e[0], d[1] + step * e[1], d[2] + step * e[2], into);
  }

  private static double[] direction(int... axes) {
    double[] direction = new double[3];
    for (int axis : axes) {
      direction[axis] = 1;
    }
    return direction;
  }

  private static double reach(double[] d) {
    double r = RadialKernel.distance(d[0], d[1], d[2]);
    return r > 0 ? r / 4 : 1e-3;
  }
}
