package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.apache.commons.math3.linear.RealLinearOperator;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.fractalfmm.api.Lattice;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.KernelProvider;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.kernel.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

final class TransposeTest {
  /** Complex, not square, and of no parity. */
  private static final Kernel LOPSIDED =
      new Kernel() {
        @Override
        public void value(double dx, double dy, double dz, double[] entries) {
          Arrays.setAll(entries, e -> 1 / (1 + e + Math.pow(dx - 0.3, 2) + dy * dy + 0.1 * e * dy));
        }

        @Override
        public Shape shape() {
          return new Shape(2, 1, true);
        }
      };

  static Stream<Arguments> sums() {
    Function<String, Fmm> divided =
        spec -> Fmm.kernel(spec).strategy("single-threshold:threshold=10");
    Lattice cube = Lattice.box(1, 1, 1);
    Stream<Arguments> every =
        Plugins.builtIn().providers(KernelProvider.class).stream()
            .map(provider -> Arguments.of(Fmm.kernel(provider.name()).gradient(true), 3));
    return Stream.concat(
        every,
        Stream.of(
            Arguments.of(divided.apply("laplace2d").hessian(true), 2),
            Arguments.of(divided.apply("helmholtz:k=5").gradient(true), 2),
            Arguments.of(divided.apply("biot-savart").scheme("uniform"), 2),
            Arguments.of(divided.apply("cubic").hessian(true), 1),
            Arguments.of(Fmm.kernel("stokeslet"), 3),
            Arguments.of(Fmm.kernel(LOPSIDED).gradient(true), 2),
            Arguments.of(Fmm.kernel((RadialKernel) r -> Math.exp(-r)).hessian(true), 3),
            Arguments.of(
                divided
                    .apply("gaussian")
                    .hessian(true)
                    .transform(Transform.linear(1, 0.5, -0.2, 2)),
                2),
            Arguments.of(
                Fmm.kernel("matern:length=80").hessian(true).transform(Transform.geographic()), 2),
            Arguments.of(Fmm.kernel("coulomb").hessian(true).periodic(cube), 3),
            Arguments.of(Fmm.kernel("dipole").gradient(true).periodic(cube), 3),
            Arguments.of(
                divided
                    .apply("helmholtz:k=3,damping=2")
                    .gradient(true)
                    .periodic(Lattice.of(new double[] {1, 0.2})),
                2)));
  }

  /** Sum of a b, without conjugation, as its real and imaginary part. */
  private static double[] dot(double[] a, double[] b, boolean complex) {
    double[] sum = new double[2];
    for (int i = 0; i < a.length; i++) {
      sum[0] += complex && i % 2 == 1 ? -a[i] * b[i] : a[i] * b[i];
      sum[1] += complex ? a[i] * b[i ^ 1] : 0;
    }
    return sum;
  }

  /** Each of a target's numbers is tried alone, as the largest would hide the others. */
  @ParameterizedTest
  @MethodSource("sums")
  void theDotProductIdentityHolds(Fmm fmm, int dimension) {
    Random random = new Random(1);
    Plan plan =
        fmm.plan(
            Points.interleaved(dimension, random.doubles(90L * dimension).toArray()),
            Points.interleaved(dimension, random.doubles(50L * dimension).toArray()));
    Plan back = plan.transpose();
    double[] x = random.doubles(90L * plan.chargeSize(), -1, 1).toArray();
    double[] ax = plan.apply(x);
    int parts = fmm.shape().parts();
    List<double[]> weights =
        IntStream.range(0, plan.resultSize() / parts)
            .mapToObj(
                row ->
                    IntStream.range(0, ax.length)
                        .mapToDouble(
                            i ->
                                i % plan.resultSize() / parts == row ? random.nextDouble(-1, 1) : 0)
                        .toArray())
            .toList();
    List<double[]> results = back.apply(weights);
    for (int row = 0; row < weights.size(); row++) {
      double size = MathArrays.safeNorm(results.get(row)) * MathArrays.safeNorm(x);
      assertThat(dot(results.get(row), x, parts == 2))
          .containsExactly(dot(weights.get(row), ax, parts == 2), within(1e-6 * size));
    }
    assertThat(back.transpose()).isSameAs(plan);
    assertThat(back.statistics().sources()).isEqualTo(50);
    double[] y = random.doubles(ax.length, -1, 1).toArray();
    assertThat(back.check(y, back.apply(y)).measured()).isLessThan(1e-6);
    assertThat(back.check(y, MathArrays.scale(1.01, back.apply(y))).measured())
        .isBetween(0.003, 0.03);
  }

  @Test
  void conjugateGradientsSolveAComplexLeastSquaresProblem() {
    Random random = new Random(2);
    Points sources = Points.interleaved(2, random.doubles(10).toArray());
    PlanOperator a =
        PlanOperator.of(
            Fmm.kernel("helmholtz:k=9")
                .gradient(true)
                .tolerance(1e-10)
                .plan(sources, Points.interleaved(2, random.doubles(60).toArray())));
    RealLinearOperator normal =
        new RealLinearOperator() {
          @Override
          public int getRowDimension() {
            return a.getColumnDimension();
          }

          @Override
          public int getColumnDimension() {
            return a.getColumnDimension();
          }

          @Override
          public RealVector operate(RealVector x) {
            return a.operateTranspose(a.operate(x));
          }
        };
    RealVector charges = new ArrayRealVector(random.doubles(10).toArray());
    assertThat(a.isTransposable()).isTrue();
    assertThat(
            new ConjugateGradient(100, 1e-10, true)
                .solve(normal, a.operateTranspose(a.operate(charges)))
                .toArray())
        .containsExactly(charges.toArray(), within(1e-6));
  }
}
