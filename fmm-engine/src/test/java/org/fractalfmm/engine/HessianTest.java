package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.fractalfmm.api.Lattice;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.engine.contract.KernelContract;
import org.fractalfmm.engine.kernel.PairEvaluator;
import org.fractalfmm.engine.kernel.RealKernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

final class HessianTest {
  private static final int[][][] PAIRS = {
    {}, {{0, 0}}, {{0, 0}, {1, 1}, {0, 1}}, {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}}
  };

  /** The worst relative error of the values, the gradients and the Hessians. */
  private static double error(double[] found, double[] expected, int dimension, int parts) {
    assertThat(found).hasSameSizeAs(expected);
    double[] errors = new double[3];
    double[] norms = new double[3];
    for (int i = 0; i < found.length; i++) {
      int output = i / parts % (1 + dimension + PAIRS[dimension].length);
      int order = output == 0 ? 0 : output <= dimension ? 1 : 2;
      errors[order] += Math.pow(found[i] - expected[i], 2);
      norms[order] += expected[i] * expected[i];
    }
    return IntStream.range(0, 3)
        .mapToDouble(order -> Math.sqrt(errors[order] / norms[order]))
        .max()
        .orElseThrow();
  }

  /** All outputs from exact gradients, and differences of those between targets. */
  private static double[] byDifferences(
      Fmm fmm, Points sources, double[] targets, double[] charges, double step) {
    int dimension = sources.dimension();
    int parts = fmm.shape().parts();
    int[] offsets = {-2, -1, 1, 2};
    double[] moved = new double[targets.length * (1 + 4 * dimension)];
    Arrays.setAll(
        moved,
        i -> {
          int copy = i / targets.length - 1;
          return targets[i % targets.length]
              + (copy >= 0 && copy / 4 == i % dimension ? offsets[copy % 4] * step : 0);
        });
    double[] all =
        fmm.scheme("direct")
            .tolerance(1e-10)
            .gradient(true)
            .plan(sources, Points.interleaved(dimension, moved))
            .apply(charges);
    int each = all.length / (1 + 4 * dimension);
    DoubleStream.Builder outputs = DoubleStream.builder();
    for (int first = 0; first < each; first += (1 + dimension) * parts) {
      Arrays.stream(all, first, first + (1 + dimension) * parts).forEach(outputs);
      for (int[] pair : PAIRS[dimension]) {
        for (int part = 0; part < parts; part++) {
          int at = each * (1 + 4 * pair[1]) + first + (1 + pair[0]) * parts + part;
          outputs.add(
              (all[at] - all[at + 3 * each] + 8 * (all[at + 2 * each] - all[at + each]))
                  / (12 * step));
        }
      }
    }
    return outputs.build().toArray();
  }

  static Stream<Arguments> sums() {
    Lattice skewed = Lattice.triclinic(1, 1, 1, 60, 70, 80);
    return Stream.of(
        Arguments.of(Fmm.kernel("coulomb").tolerance(1e-3), 3, 1e-3),
        Arguments.of(Fmm.kernel("laplace2d").scheme("uniform"), 2, 1e-6),
        Arguments.of(Fmm.kernel("helmholtz:k=5,damping=0.5"), 2, 1e-6),
        Arguments.of(Fmm.kernel("multiquadric:c=0.01"), 1, 1e-6),
        Arguments.of(Fmm.kernel((RadialKernel) r -> 1 / (1 + 9 * r * r)), 2, 1e-6),
        Arguments.of(Fmm.kernel("stresslet").scheme("direct"), 3, 1e-6),
        Arguments.of(
            Fmm.kernel("gaussian:length=0.3").transform(Transform.linear(1, 0.5, -0.2, 2)),
            2,
            1e-6),
        Arguments.of(
            Fmm.kernel("matern:length=80").transform(Transform.geographic()).scheme("direct"),
            2,
            1e-6),
        Arguments.of(Fmm.kernel("laplace2d").periodic(Lattice.box(1, 1)), 2, 1e-6),
        Arguments.of(Fmm.kernel("yukawa").periodic(Lattice.of(new double[] {1, 0.3})), 2, 1e-6),
        Arguments.of(Fmm.kernel("coulomb").periodic(skewed), 3, 1e-6));
  }

  @ParameterizedTest
  @MethodSource("sums")
  void theyAreTheDerivativesOfTheGradients(Fmm fmm, int dimension, double tolerance) {
    Random random = new Random(dimension);
    Points sources = Points.interleaved(dimension, random.doubles(300L * dimension).toArray());
    double[] targets = random.doubles(24L * dimension).toArray();
    double[] charges =
        random.doubles(300L * fmm.shape().charges() * fmm.shape().parts(), -1, 1).toArray();
    Fmm divided =
        dimension == 3 && tolerance < 1e-3 ? fmm : fmm.strategy("single-threshold:threshold=8");
    Evaluation done =
        divided
            .hessian(true)
            .evaluate(sources, Points.interleaved(dimension, targets), List.of(charges));
    assertThat(
            error(
                done.results().get(0),
                byDifferences(fmm, sources, targets, charges, 2e-5),
                dimension,
                fmm.shape().parts()))
        .isLessThan(tolerance);
    assertThat(done.attempts()).isOne();
  }

  /** The fused loop takes one right-hand side, and each pair once. */
  @Test
  void aTidalTensorIsAsItsFormulaSays() {
    Random random = new Random(1);
    double[] x = random.doubles(3 * 90).toArray();
    double[] masses = random.doubles(90).toArray();
    double[] expected = new double[900];
    for (int i = 0; i < 90; i++) {
      for (int j = 0; j < 90; j++) {
        double[] d = {
          x[3 * i] - x[3 * j], x[3 * i + 1] - x[3 * j + 1], x[3 * i + 2] - x[3 * j + 2]
        };
        double r =
            i == j ? Double.POSITIVE_INFINITY : Math.sqrt(d[0] * d[0] + d[1] * d[1] + d[2] * d[2]);
        expected[10 * i] -= masses[j] / r;
        for (int k = 0; k < 6; k++) {
          expected[10 * i + 1 + k % 3] += k < 3 ? masses[j] * d[k] / Math.pow(r, 3) : 0;
          expected[10 * i + 4 + k] +=
              masses[j]
                  * ((k < 3 ? 1 : 0) - 3 * d[PAIRS[3][k][0]] * d[PAIRS[3][k][1]] / (r * r))
                  / Math.pow(r, 3);
        }
      }
    }
    Plan plan = Fmm.kernel("gravity").hessian(true).plan(Points.interleaved(3, x));
    assertThat(error(plan.apply(masses), expected, 3, 1)).isLessThan(1e-13);
    assertThat(error(plan.apply(List.of(masses, masses)).get(1), expected, 3, 1))
        .isLessThan(2.5e-7);
  }

  /** On both sides of the limits of the fused loop. */
  @ParameterizedTest
  @CsvSource({"1e-38,1e150", "1e-70,1e50", "1e43,1e-150", "1e55,1e-100"})
  void theyHoldInAnyUnits(double length, double charge) {
    double[] x = new Random(1).doubles(150).toArray();
    double[] charges = new Random(2).doubles(50, -1, 1).toArray();
    Fmm fmm = Fmm.kernel("laplace").hessian(true).tolerance(1e-10);
    double[] scaled =
        fmm.plan(Points.interleaved(3, MathArrays.scale(length, x)))
            .apply(MathArrays.scale(charge, charges));
    Arrays.setAll(
        scaled, i -> scaled[i] / charge * Math.pow(length, i % 10 == 0 ? 1 : i % 10 < 4 ? 2 : 3));
    assertThat(error(scaled, fmm.plan(Points.interleaved(3, x)).apply(charges), 3, 1))
        .isLessThan(1e-10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "gaussian:length=2 | -0.25",
        "gravity:softening=0.5 | 8",
        "matern:nu=1.5 | -3",
        "wendland | -20",
        "multiquadric:c=4 | 0.25",
        "matern:nu=0.5 | 0",
        "thin-plate | 0",
        "linear | 0",
        "spherical | 0",
        "coulomb | 0"
      })
  void aPointFeelsItsOwnCurvatureOnlyIfThatExists(String spec, double curvature) {
    RadialKernel formulas = (RadialKernel) Plugins.builtIn().kernel(spec);

    for (Kernel kernel :
        List.of(
            formulas,
            radial(formulas::value),
            general(formulas::value),
            sloped(formulas),
            generalAndSloped(formulas))) {
      double[] found =
          Fmm.kernel(kernel)
              .scheme("direct")
              .hessian(true)
              .plan(Points.of(new double[2][1]))
              .apply(new double[] {1});
      assertThat(Arrays.copyOfRange(found, 1, 6))
          .containsExactly(
              new double[] {0, 0, curvature, curvature, 0}, within(1e-7 * Math.abs(curvature)));
    }
  }

  private static RadialKernel radial(DoubleUnaryOperator profile) {
    return profile::applyAsDouble;
  }

  private static Kernel general(DoubleUnaryOperator profile) {
    return (dx, dy, dz, entries) ->
        entries[0] = profile.applyAsDouble(RadialKernel.distance(dx, dy, dz));
  }

  private static RadialKernel sloped(RadialKernel formulas) {
    return new RadialKernel() {
      @Override
      public double value(double r) {
        return formulas.value(r);
      }

      @Override
      public double derivative(double r) {
        return formulas.derivative(r);
      }
    };
  }

  /**
   * Not radial as far as the engine knows, and with a gradient that divides 0 by 0 at the origin.
   */
  private static Kernel generalAndSloped(RadialKernel formulas) {
    return new Kernel() {
      @Override
      public void value(double dx, double dy, double dz, double[] entries) {
        formulas.value(dx, dy, dz, entries);
      }

      @Override
      public boolean gradient(double dx, double dy, double dz, double[] derivatives) {
        double r = RadialKernel.distance(dx, dy, dz);
        System.arraycopy(
            MathArrays.scale(formulas.derivative(r) / r, new double[] {dx, dy, dz}),
            0,
            derivatives,
            0,
            3);
        return true;
      }
    };
  }

  /** Pair by pair, from far below the kernel's length to far above. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "gaussian:length=3",
        "yukawa:kappa=0.2",
        "matern:nu=2.5,length=7",
        "inverse-multiquadric:c=0.01",
        "thin-plate",
        "wendland:range=9",
        "matern:length=30"
      })
  void differencesServeAKernelWithoutFormulas(String spec) {
    RadialKernel formulas = (RadialKernel) Plugins.builtIn().kernel(spec);
    RadialKernel sloped = sloped(formulas);
    PairEvaluator exact = new PairEvaluator(new RealKernel(formulas, 3, Derivatives.HESSIAN));
    for (Kernel kernel :
        List.of(
            sloped,
            generalAndSloped(formulas),
            radial(formulas::value),
            general(formulas::value))) {
      RealKernel real = new RealKernel(kernel, 3, Derivatives.HESSIAN);
      PairEvaluator differenced = new PairEvaluator(real);
      for (double x = 2; x > 1e-14; x *= 0.7) {
        double[] hessian = Arrays.copyOfRange(exact.at(x, 1.5 * x, -2 * x), 4, 10);
        assertThat(
                MathArrays.distance(
                    Arrays.copyOfRange(differenced.at(x, 1.5 * x, -2 * x), 4, 10), hessian))
            .as("at %s, of a %s kernel", x, kernel instanceof RadialKernel ? "radial" : "general")
            .isLessThan((real.differences() == 1 ? 1e-10 : 1e-6) * MathArrays.safeNorm(hessian));
      }
    }
    assertThatThrownBy(
            () -> Fmm.kernel(sloped).tolerance(1e-11).hessian(true).plan(Points.of(new double[1])))
        .isInstanceOf(ToleranceException.class)
        .hasMessageContaining("second derivatives");
  }

  @Test
  void theContractFindsAWrongSecondDerivative() {
    RadialKernel wrong =
        new RadialKernel() {
          @Override
          public double value(double r) {
            return r * r * r;
          }

          @Override
          public double derivative(double r) {
            return 3 * r * r;
          }

          @Override
          public double secondDerivative(double r) {
            return 3 * r;
          }
        };
    assertThatThrownBy(() -> KernelContract.verify(wrong))
        .hasMessageContaining("second derivatives disagree");
  }
}
