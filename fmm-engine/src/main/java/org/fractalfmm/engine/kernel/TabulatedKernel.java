package org.fractalfmm.engine.kernel;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.engine.runtime.PerThread;
import org.fractalfmm.numerics.FunctionTable;
import org.jspecify.annotations.Nullable;

/** Gives block forms, from verified tables in r^2, to a radial kernel that has none. */
final class TabulatedKernel implements RadialKernel {
  /** A look-up, in units of a vectorized 1/r. */
  static final double COST = 8;

  private final RadialKernel exact;
  private final FunctionTable values;
  private final @Nullable FunctionTable slopes;
  private final @Nullable FunctionTable curvatures;

  TabulatedKernel(
      RadialKernel exact,
      Derivatives derivatives,
      double shortest,
      double longest,
      double relativeError) {
    this.exact = exact;
    double least = shortest * shortest;
    double largest = longest * longest;
    values =
        new FunctionTable(square -> exact.value(Math.sqrt(square)), least, largest, relativeError);
    // A table calls its function from any thread, wherever it does not hold.
    PerThread<RadialDerivatives> radial = new PerThread<>(() -> new RadialDerivatives(exact));
    DoubleUnaryOperator slope =
        r ->
            derivatives == Derivatives.HESSIAN
                ? radial.get().across(r)
                : r == 0 ? 0 : radial.get().slope(r) / r;
    slopes =
        derivatives == Derivatives.NONE
            ? null
            : new FunctionTable(
                square -> slope.applyAsDouble(Math.sqrt(square)), least, largest, relativeError);
    curvatures =
        derivatives != Derivatives.HESSIAN
            ? null
            : new FunctionTable(
                square -> radial.get().along(Math.sqrt(square)), least, largest, relativeError);
  }

  long bytes() {
    return values.bytes()
        + (slopes == null ? 0 : slopes.bytes())
        + (curvatures == null ? 0 : curvatures.bytes());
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
  public double secondDerivative(double r) {
    return exact.secondDerivative(r);
  }

  @Override
  public boolean gradient(double dx, double dy, double dz, double[] derivatives) {
    return exact.gradient(dx, dy, dz, derivatives);
  }

  @Override
  public boolean hessian(double dx, double dy, double dz, double[] derivatives) {
    return exact.hessian(dx, dy, dz, derivatives);
  }

  @Override
  public boolean profileToCurvatures(
      int count, double[] squares, double[] out, double[] slopesOut, double[] curvaturesOut) {
    Objects.requireNonNull(curvatures).evaluate(count, squares, curvaturesOut);
    return profileAndSlopes(count, squares, out, slopesOut);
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
