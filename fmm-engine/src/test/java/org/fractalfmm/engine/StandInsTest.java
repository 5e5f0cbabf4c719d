package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.engine.kernel.FusedLoop;
import org.fractalfmm.engine.kernel.RealKernel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Direct sums in which a series or a fused loop may stand in for a plugin's own method. */
class StandInsTest {
  /** 2 (I / r + outer d d^T / r^3), and a share more in a cone around the z axis. */
  private record Tensor(double outer, double cone) implements Kernel {
    @Override
    public Shape shape() {
      return new Shape(3, 3, false);
    }

    @Override
    public OptionalDouble homogeneity() {
      return OptionalDouble.of(-1);
    }

    @Override
    public void value(double dx, double dy, double dz, double[] entries) {
      double[] d = {dx, dy, dz};
      double r = RadialKernel.distance(dx, dy, dz);
      double scale = 2 * (dz > 0.95 * r ? 1 + cone : 1) / r;
      Arrays.setAll(
          entries, e -> scale * ((e / 3 == e % 3 ? 1 : 0) + outer * d[e / 3] * d[e % 3] / r / r));
    }
  }

  @ParameterizedTest
  @CsvSource({"3, 0.4, 0", "2, -1, 0", "1, 1, 0", "3, 1, 1e-7"})
  void aTensorOfDegreeMinusOne(int dimension, double outer, double cone) {
    Kernel kernel = new Tensor(outer, cone);
    Points points = Reference.uniform(dimension, 300, 1);
    assertThat(
            FusedLoop.of(new RealKernel(kernel, dimension, Derivatives.NONE).approximate(1e-12), 1)
                .isPresent())
        .isEqualTo(cone == 0);
    assertRight(kernel, false, points, points, 1e-11);
    assertRight(kernel, false, points, Reference.uniform(dimension, 101, 2), 1e-11);
  }

  /** The pairs at 1e-9 and at 0 are below any series of these cells. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-6, 1e-11})
  void aRadialKernelWithClosePairs(double tolerance) {
    double[][] axes = new double[3][];
    Arrays.setAll(axes, axis -> new Random(axis).doubles(600).toArray());
    for (double[] axis : axes) {
      axis[1] = axis[0] + 1e-9;
      axis[3] = axis[2];
    }
    Points points = Points.of(axes[0], axes[1], axes[2]);
    RadialKernel spike = r -> Math.exp(-r) + (r < 1e-8 ? 50 : 0);
    assertThat(new RealKernel(spike, 3, Derivatives.NONE).approximate(tolerance).hasSeries())
        .isTrue();
    assertRight(spike, false, points, points, tolerance);
    RadialKernel nugget = r -> r == 0 ? 3 : Math.exp(-r);
    assertRight(nugget, false, points, points, tolerance);
    assertRight(
        (RadialKernel) r -> r == 0 ? 3 : Math.exp(-r) / r, false, points, points, tolerance);
    RadialKernel screened =
        new RadialKernel() {
          @Override
          public double value(double r) {
            return Math.exp(-r) / r;
          }

          @Override
          public double derivative(double r) {
            return -(1 + 1 / r) * value(r);
          }
        };
    assertRight(screened, false, points, points, tolerance);
    assertRight(screened, true, points, points, tolerance);
  }

  private static void assertRight(
      Kernel kernel, boolean gradient, Points sources, Points targets, double tolerance) {
    double[] charges = Reference.charges(sources.size() * kernel.shape().charges());
    double[] results =
        Fmm.kernel(kernel)
            .gradient(gradient)
            .tolerance(tolerance)
            .applies(1000) // enough for floats
            .strategy(cell -> false)
            .plan(sources, targets)
            .apply(charges);
    TermByTerm judge = new TermByTerm(kernel, gradient, sources, targets, charges, results);
    assertThat(judge.error()).isLessThan(tolerance);
    assertThat(judge.worstTarget(tolerance, Double.POSITIVE_INFINITY)).isLessThan(tolerance);
  }
}
