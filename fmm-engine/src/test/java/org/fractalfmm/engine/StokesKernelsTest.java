package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.MathArrays;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.engine.kernel.FusedLoop;
import org.fractalfmm.engine.kernel.RealKernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class StokesKernelsTest {
  private static final int RINGS = 40;

  /**
   * By Gauss's rule from pole to pole of an ellipsoid, and evenly around it. Normals point
   * outwards, and are as long as their areas.
   */
  @Test
  void aConstantDoubleLayerGivesMinusItsDensityInsideAndNothingOutside() {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(RINGS);
    double[] density = {0.3, -1, 2};
    DoubleStream.Builder places = DoubleStream.builder();
    DoubleStream.Builder moments = DoubleStream.builder();
    DoubleStream.Builder stresses = DoubleStream.builder();
    for (int i = 0; i < 2 * RINGS * RINGS; i++) {
      double z = rule.getPoint(i % RINGS);
      double angle = Math.PI * Math.floorDiv(i, RINGS) / RINGS;
      double[] u = {
        Math.sqrt(1 - z * z) * Math.cos(angle), Math.sqrt(1 - z * z) * Math.sin(angle), z
      };
      double[] n =
          MathArrays.scale(
              rule.getWeight(i % RINGS) * Math.PI / RINGS,
              new double[] {1.2 * u[0], 0.8 * 1.2 * u[1], 0.8 * u[2]});
      DoubleStream.of(0.8 * u[0], u[1], 1.2 * u[2]).forEach(places);
      Arrays.stream(n).forEach(moments);
      for (int[] pair : new int[][] {{0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}}) {
        stresses.add((density[pair[0]] * n[pair[1]] + density[pair[1]] * n[pair[0]]) / 2);
      }
    }
    Points surface = Points.interleaved(3, places.build().toArray());
    Points targets = Points.interleaved(3, new double[] {0.1, 0.2, -0.3, 1.5, 0.4, 0.2});
    assertThat(
            Fmm.kernel("dipole")
                .tolerance(1e-9)
                .plan(surface, targets)
                .apply(moments.build().toArray()))
        .containsExactly(new double[] {-1, 0}, within(1e-8));
    assertThat(
            Fmm.kernel("stresslet")
                .tolerance(1e-9)
                .plan(surface, targets)
                .apply(stresses.build().toArray()))
        .containsExactly(new double[] {-0.3, 1, -2, 0, 0, 0}, within(1e-8));
  }

  /**
   * The spheres lie anywhere, so many overlap, and two coincide. They fill 30% of the cube, or all
   * of it many times over.
   */
  @ParameterizedTest
  @CsvSource({"0.041,1000", "0.4,70"})
  void spheresMoveAsRotnePragerAndYamakawaSay(double radius, int count) {
    Random random = new Random(1);
    double[] x = random.doubles(3L * count).toArray();
    System.arraycopy(x, 0, x, 3, 3);
    double[] forces = random.doubles(3L * count, -1, 1).toArray();
    double[] expected = new double[3 * count];
    for (int i = 0; i < x.length; i += 3) {
      for (int j = 0; j < x.length; j += 3) {
        double[] d = {x[i] - x[j], x[i + 1] - x[j + 1], x[i + 2] - x[j + 2]};
        double r = Math.sqrt(d[0] * d[0] + d[1] * d[1] + d[2] * d[2]);
        double t = r / radius;
        double same = t < 2 ? 1 - 9 * t / 32 : 0.75 / t + 0.5 / (t * t * t);
        double along =
            r == 0
                ? 0
                : (t < 2 ? 3 * t / 32 : 0.75 / t - 1.5 / (t * t * t))
                    * (d[0] * forces[j] + d[1] * forces[j + 1] + d[2] * forces[j + 2])
                    / (r * r);
        for (int axis = 0; axis < 3; axis++) {
          expected[i + axis] +=
              (same * forces[j + axis] + along * d[axis]) / (6 * Math.PI * 2 * radius);
        }
      }
    }
    Plan plan =
        Fmm.kernel("rpy:viscosity=2,radius=" + radius)
            .tolerance(1e-3)
            .strategy("single-threshold:threshold=70")
            .plan(Points.interleaved(3, x));
    double allowed =
        (plan.statistics().depth() == 0 ? 1e-13 : 1e-3) * MathArrays.safeNorm(expected);
    assertThat(MathArrays.distance(plan.apply(forces), expected)).isLessThan(allowed);
    assertThat(MathArrays.distance(plan.apply(List.of(forces, forces)).get(1), expected))
        .isLessThan(allowed);
    assertThat(plan.statistics().unresolvedLevels()).isEmpty();
    assertThat(plan.statistics().operations().get("m2l") > 0).isEqualTo(count == 1000);
  }

  @ParameterizedTest
  @CsvSource({
    "stresslet,STRESSLETS",
    "rpy:radius=1e-9,MOBILITIES",
    "rpy:radius=30,MOBILITIES",
    "kelvin,TENSORS"
  })
  void theirFusedLoopsAgreeWithTheGeneralOne(String spec, FusedLoop loop) {
    Kernel kernel = Plugins.builtIn().kernel(spec);
    assertThat(FusedLoop.of(new RealKernel(kernel, 3, Derivatives.NONE).approximate(1e-12), 1))
        .contains(loop);
    Random random = new Random(2);
    Plan plan =
        Fmm.kernel(kernel)
            .tolerance(1e-11)
            .plan(Points.interleaved(3, random.doubles(900, 0, 99).toArray()));
    double[] charges = random.doubles(300L * plan.chargeSize(), -1, 1).toArray();
    double[] staged = plan.apply(List.of(charges, charges)).get(0);
    assertThat(MathArrays.distance(plan.apply(charges), staged))
        .isLessThan(1e-13 * MathArrays.safeNorm(staged));
  }

  @ParameterizedTest
  @CsvSource({"1e-60,1e-250", "1e-60,1e100", "1e50,1e250", "1e50,1e-150"})
  void stressletsHoldInAnyUnits(double length, double charge) {
    double[] x = new Random(1).doubles(150).toArray();
    double[] charges = new Random(2).doubles(300, -1, 1).toArray();
    double[] plain = Fmm.kernel("stresslet").plan(Points.interleaved(3, x)).apply(charges);
    double[] scaled =
        Fmm.kernel("stresslet")
            .plan(Points.interleaved(3, MathArrays.scale(length, x)))
            .apply(MathArrays.scale(charge, charges));
    assertThat(MathArrays.distance(MathArrays.scale(length * length / charge, scaled), plain))
        .isLessThan(1e-13 * MathArrays.safeNorm(plain));
  }

  /**
   * A high order would hold across the kink, but its operators would have full rank, and fill the
   * heap.
   */
  @Test
  void cellsThatSpanTheKinkAreSummedDirectly() {
    Points heap = Points.interleaved(3, new Random(3).doubles(3 * 600).toArray());
    Fmm fmm =
        Fmm.kernel("rpy:radius=0.25").tolerance(1e-4).strategy("single-threshold:threshold=30");
    assertThat(fmm.plan(heap).statistics().unresolvedLevels()).containsExactly(2);
  }
}
