package org.fractalfmm.engine.kernel;

import com.google.common.base.Suppliers;
import java.util.function.Supplier;
import org.fractalfmm.api.kernel.RadialKernel;

/** K' and K'' of a radial kernel, by its formulas or else by differences. For one thread. */
final class RadialDerivatives {
  private final RadialKernel kernel;
  private final Supplier<Differences> first = Suppliers.memoize(() -> new Differences(1, 1));
  private final Supplier<Differences> second = Suppliers.memoize(() -> new Differences(1, 2));
  private final boolean hasSlope;
  private final double[] gradient = new double[3];

  /** NaN until it is first wanted. */
  private double atZero = Double.NaN;

  RadialDerivatives(RadialKernel kernel) {
    this.kernel = kernel;
    hasSlope = !Double.isNaN(formula(1));
  }

  /** K'(r), for r above 0. */
  double slope(double r) {
    return hasSlope ? formula(r) : first.get().radial(kernel::value, r);
  }

  /** K''(r); at 0, only if the kernel is smooth there, and else 0. */
  double along(double r) {
    if (r == 0) {
      return atZero();
    }
    double formula = kernel.secondDerivative(r);
    return !Double.isNaN(formula)
        ? formula
        : hasSlope ? first.get().radial(this::formula, r) : second.get().radial(kernel::value, r);
  }

  /**
   * K'(r) / r, beside a Hessian. Very near a smooth peak, differences lose K' in rounding, but it
   * is the integral of K'', which there hardly changes.
   */
  double across(double r) {
    if (r == 0) {
      return atZero();
    }
    double quotient = slope(r) / r;
    double error = hasSlope ? 0 : first.get().error() / r;
    if (error <= Differences.NOISY * Math.abs(quotient) || atZero() == 0) {
      return quotient;
    }
    double here = along(r);
    return Math.abs(here - atZero()) < error ? (here + atZero()) / 2 : quotient;
  }

  private double formula(double r) {
    double formula = kernel.derivative(r);
    return Double.isNaN(formula) && kernel.gradient(r, 0, 0, gradient) ? gradient[0] : formula;
  }

  private double atZero() {
    if (Double.isNaN(atZero)) {
      double[] found = {kernel.secondDerivative(0)};
      if (!hasSlope) {
        second.get().atOrigin((step, values) -> values[0] = kernel.value(Math.abs(step)), found, 0);
      } else if (Double.isNaN(found[0])) {
        first
            .get()
            .atOrigin(
                (step, values) ->
                    values[0] = step == 0 ? 0 : Math.signum(step) * formula(Math.abs(step)),
                found,
                0);
      }
      atZero = Double.isFinite(found[0]) && !(Math.abs(formula(0)) > 0) ? found[0] : 0;
    }
    return atZero;
  }
}
