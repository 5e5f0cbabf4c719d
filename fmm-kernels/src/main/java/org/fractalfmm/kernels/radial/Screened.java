package org.fractalfmm.kernels.radial;

import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.kernels.block.Elementwise;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Functions;

/**
 * scale exp(-rate r) / r. It has no rough twin, since the exponential multiplies the root's error
 * by rate r.
 */
public record Screened(double scale, double rate) implements RadialKernel {
  private static final Functions FUNCTIONS = Backend.best().functions();

  /** Makes the kernel, or for rate 0 plain scale / r, which is quicker and homogeneous. */
  public static RadialKernel of(double scale, double rate) {
    return rate == 0 ? new InverseDistance(scale, false) : new Screened(scale, rate);
  }

  @Override
  public double value(double r) {
    return Decay.of(scale / r, rate * r);
  }

  @Override
  public double derivative(double r) {
    return Decay.of(-scale / r * (rate + 1 / r), rate * r);
  }

  @Override
  public double secondDerivative(double r) {
    return Decay.of(scale / r * (rate * rate + 2 / r * (rate + 1 / r)), rate * r);
  }

  @Override
  public boolean profile(int count, double[] squares, double[] values) {
    FUNCTIONS.inverseRoots(count, squares, scale, values);
    exponents(count, -rate / scale, values, squares);
    FUNCTIONS.exponentials(count, squares, squares);
    Elementwise.multiply(count, values, squares, values);
    return true;
  }

  @Override
  public boolean profileAndSlopes(int count, double[] squares, double[] values, double[] slopes) {
    FUNCTIONS.inverseRoots(count, squares, 1, slopes);
    exponents(count, -rate, slopes, squares);
    FUNCTIONS.exponentials(count, squares, values);
    finish(count, values, slopes);
    return true;
  }

  @Override
  public boolean profileToCurvatures(
      int count, double[] squares, double[] values, double[] slopes, double[] curvatures) {
    profileAndSlopes(count, squares, values, slopes);
    for (int i = 0; i < count; i++) {
      curvatures[i] = rate * rate * values[i] - 2 * slopes[i];
    }
    return true;
  }

  @Override
  public double cost() {
    return 3;
  }

  private static void exponents(int count, double factor, double[] inverses, double[] squares) {
    for (int i = 0; i < count; i++) {
      squares[i] *= factor * inverses[i];
    }
  }

  /**
   * Turns {@code values} from exp(-rate r) into K(r), and {@code slopes} from 1 / r into K'(r) / r.
   */
  private void finish(int count, double[] values, double[] slopes) {
    for (int i = 0; i < count; i++) {
      double inverse = slopes[i];
      double value = values[i] * (inverse * scale);
      values[i] = value;
      slopes[i] = -value * (rate + inverse) * inverse;
    }
  }
}
