package org.fractalfmm.kernels;

import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Functions;

/** The screened Coulomb potential. */
public final class Yukawa extends BuiltIn {
  private static final Functions FUNCTIONS = Backend.best().functions();

  public Yukawa() {
    super(
        "yukawa",
        "the screened Coulomb potential",
        "exp(-kappa r) / (4 pi r)",
        Parameter.real("kappa", "the inverse screening length").atLeast(0).withDefault(1));
  }

  @Override
  public Kernel create(Arguments arguments) {
    return new Screened(arguments.real("kappa"));
  }

  private record Screened(double kappa) implements RadialKernel {
    @Override
    public double value(double r) {
      return Math.exp(-kappa * r) / (4 * Math.PI * r);
    }

    @Override
    public double derivative(double r) {
      return -value(r) * (kappa + 1 / r);
    }

    @Override
    public boolean profile(int count, double[] squares, double[] values) {
      FUNCTIONS.inverseRoots(count, squares, 1 / (4 * Math.PI), values);
      double rate = -4 * Math.PI * kappa;
      for (int i = 0; i < count; i++) {
        squares[i] *= rate * values[i];
      }
      FUNCTIONS.exponentials(count, squares, squares);
      for (int i = 0; i < count; i++) {
        values[i] *= squares[i];
      }
      return true;
    }

    @Override
    public boolean profileAndSlopes(int count, double[] squares, double[] values, double[] slopes) {
      FUNCTIONS.inverseRoots(count, squares, 1, slopes);
      for (int i = 0; i < count; i++) {
        values[i] = -kappa * squares[i] * slopes[i];
      }
      FUNCTIONS.exponentials(count, values, values);
      for (int i = 0; i < count; i++) {
        double inverse = slopes[i];
        values[i] *= inverse * (1 / (4 * Math.PI));
        slopes[i] = -values[i] * (kappa + inverse) * inverse;
      }
      return true;
    }

    @Override
    public double cost() {
      return 3;
    }
  }
}
