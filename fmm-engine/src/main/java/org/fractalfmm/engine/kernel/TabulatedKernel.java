package org.fractalfmm.engine.kernel;

import java.util.Objects;
import java.util.OptionalDouble;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.numerics.FunctionTable;
import org.jspecify.annotations.Nullable;

/** Gives block forms, from verified tables in r^2, to a radial kernel that has none. */
final class TabulatedKernel implements RadialKernel {
  /** A look-up, in units of a vectorized 1/r. */
  static final double COST = 8;

  private final RadialKernel exact;
  private final FunctionTable values;
  private final @Nullable FunctionTable slopes;

  TabulatedKernel(
      RadialKernel exact, boolean gradient, double shortest, double longest, double relativeError) {
    this.exact = exact;
    double least = shortest * shortest;
    double largest = longest * longest;
    values =
        new FunctionTable(square -> exact.value(Math.sqrt(square)), least, largest, relativeError);
    slopes =
        gradient
            ? new FunctionTable(
                square -> slope(exact, Math.sqrt(square)), least, largest, relativeError)
            : null;
  }

  long bytes() {
    return values.bytes() + (slopes == null ? 0 : slopes.bytes());
  }

  private static double slope(RadialKernel kernel, double r) {
    if (r == 0) {
      return 0;
    }
    double formula = kernel.derivative(r);
    return (Double.isNaN(formula) ? new Differences(1).radial(kernel, r) : formula) / r;
  }

  @Override
  public double value(double r) {
    return exact.value(r);
  }

  @Override
  public double derivative(double r) {
    return exact.derivative(r);
  }

  @Override
  public boolean profile(int count, double[] squares, double[] out) {
    values.evaluate(count, squares, out);
    return true;
  }

  @Override
  public boolean profileAndSlopes(int count, double[] squares, double[] out, double[] slopesOut) {
    Objects.requireNonNull(slopes).evaluate(count, squares, slopesOut);
    return profile(count, squares, out);
  }

  @Override
  public OptionalDouble homogeneity() {
    return exact.homogeneity();
  }

  @Override
  public double support() {
    return exact.support();
  }

  @Override
  public double cost() {
    return COST;
  }
}
