package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.engine.kernel.Declarations;
import org.fractalfmm.engine.kernel.RealKernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A plan refuses wrong formulas for derivatives, and takes right ones of awkward kernels. */
final class FormulasTest {
  private static final Points POINTS = Points.interleaved(3, new double[] {0, 0, 0, 1, 1, 1});

  private record Profile(
      DoubleUnaryOperator f, DoubleUnaryOperator first, DoubleUnaryOperator second)
      implements RadialKernel {
    @Override
    public double value(double r) {
      return f.applyAsDouble(r);
    }

    @Override
    public double derivative(double r) {
      return first.applyAsDouble(r);
    }

    @Override
    public double secondDerivative(double r) {
      return second.applyAsDouble(r);
    }
  }

  @Test
  void aSlopeIsRefusedIfItErrsByMoreThanTheTolerance() {
    Fmm fmm = Fmm.kernel(new Profile(Math::exp, r -> 1.0001 * Math.exp(r), Math::exp));
    assertThatThrownBy(() -> fmm.gradient(true).plan(POINTS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("formula for its first derivatives");
    assertThatCode(() -> fmm.gradient(true).tolerance(1e-3).plan(POINTS))
        .doesNotThrowAnyException();
  }

  @Test
  void aWrongCurvatureIsRefusedOnlyForHessians() {
    Fmm fmm = Fmm.kernel(new Profile(r -> r * r * r, r -> 3 * r * r, r -> 3 * r));
    assertThatThrownBy(() -> fmm.hessian(true).plan(POINTS))
        .hasMessageContaining("formula for its second derivatives");
    assertThatCode(() -> fmm.gradient(true).plan(POINTS)).doesNotThrowAnyException();
  }

  @Test
  void oneWrongComponentIsRefused() {
    Kernel kernel =
        new Kernel() {
          @Override
          public void value(double dx, double dy, double dz, double[] entries) {
            entries[0] = dx * dy * dz;
          }

          @Override
          public boolean gradient(double dx, double dy, double dz, double[] derivatives) {
            System.arraycopy(new double[] {dy * dz, dx * dz, -dx * dy}, 0, derivatives, 0, 3);
            return true;
          }
        };
    assertThatThrownBy(() -> Fmm.kernel(kernel).gradient(true).plan(POINTS))
        .hasMessageContaining("formula for its first derivatives");
  }

  /** Rounded to floats, cancelling, fast, and with a kink. */
  static Stream<Profile> awkward() {
    return Stream.of(
        new Profile(r -> (float) Math.exp(-r), r -> -Math.exp(-r), r -> Math.exp(-r)),
        new Profile(r -> 1 - Math.cos(r), Math::sin, Math::cos),
        new Profile(
            r -> Math.sin(3e4 * r), r -> 3e4 * Math.cos(3e4 * r), r -> -9e8 * Math.sin(3e4 * r)),
        new Profile(r -> Math.max(0, 1 - r), r -> r < 1 ? -1 : 0, r -> 0));
  }

  @ParameterizedTest
  @MethodSource("awkward")
  void rightFormulasPassAtEveryScale(Profile kernel) {
    RealKernel real = new RealKernel(kernel, 3, Derivatives.HESSIAN);
    for (double width = 30; width > 1e-12; width /= 1.7) {
      double widest = width;
      assertThatCode(() -> Declarations.check(real, "awkward", widest / 100, widest, 1e-12))
          .doesNotThrowAnyException();
    }
  }
}
