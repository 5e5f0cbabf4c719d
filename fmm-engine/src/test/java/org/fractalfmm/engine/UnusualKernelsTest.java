package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.kernel.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnusualKernelsTest {
  private static final String FORCED = "single-threshold:threshold=30";

  /** Anisotropic, with no symmetry, and with only its scalar method. */
  private record Lopsided(Shape shape) implements Kernel {
    @Override
    public void value(double dx, double dy, double dz, double[] entries) {
      for (int e = 0; e < entries.length; e++) {
        entries[e] = (1 + e * dx - dy) / Math.sqrt(dx * dx + (2 + e) * dy * dy + dz * dz);
      }
    }
  }

  private static double[] directSum(Kernel kernel, Points points, double[] charges) {
    Shape shape = kernel.shape();
    int parts = shape.parts();
    double[] k = new double[shape.entries()];
    double[] sums = new double[points.size() * shape.results() * parts];
    for (int i = 0; i < points.size(); i++) {
      for (int j = 0; j < points.size(); j++) {
        kernel.value(
            points.coordinate(i, 0) - points.coordinate(j, 0),
            points.coordinate(i, 1) - points.coordinate(j, 1),
            0,
            k);
        for (int e = 0; e < k.length && i != j; e += parts) {
          int u = (i * shape.results() + e / parts / shape.charges()) * parts;
          int q = (j * shape.charges() + e / parts % shape.charges()) * parts;
          sums[u] += k[e] * charges[q];
          if (shape.complex()) {
            sums[u] -= k[e + 1] * charges[q + 1];
            sums[u + 1] += k[e] * charges[q + 1] + k[e + 1] * charges[q];
          }
        }
      }
    }
    return sums;
  }

  @ParameterizedTest
  @CsvSource({"1,1,false", "2,3,false", "2,1,true"})
  void matricesWithoutSymmetry(int results, int columns, boolean complex) {
    Kernel kernel = new Lopsided(new Shape(results, columns, complex));
    Points points = Reference.clustered(2, 1200, 1);
    Plan plan = Fmm.kernel(kernel).tolerance(1e-7).strategy(FORCED).plan(points);
    double[] charges = Reference.charges(points.size() * plan.chargeSize());
    assertThat(plan.statistics().operations().values()).allMatch(count -> count > 0);
    assertThat(Reference.error(plan.apply(charges), directSum(kernel, points, charges)))
        .isLessThan(1e-7);
  }

  @ParameterizedTest
  @CsvSource({
    "gaussian,1e-5",
    "gaussian,0.004",
    "gaussian,0.03",
    "kink,0.02",
    "kink,0.2505",
    "kink,0.6",
    "waves,0.1",
    "waves,0.004"
  })
  void kernelsThatInterpolationCannotResolveAtEveryLevel(String kind, double length) {
    RadialKernel kernel =
        switch (kind) {
          case "gaussian" -> r -> Math.exp(-r * r / (2 * length * length));
          case "kink" -> r -> Math.max(0, 1 - r / length);
          default -> r -> Math.cos(2 * Math.PI * r / length) / Math.sqrt(r);
        };
    Points points = Reference.uniform(2, 2000, 2);
    double[] charges = Reference.charges(points.size());
    double[] sums =
        Fmm.kernel(kernel).strategy("single-threshold:threshold=8").plan(points).apply(charges);
    assertThat(
            Reference.error(sums, Reference.radial(kernel::value, null, points, points, charges)))
        .isLessThan(1e-6);
  }

  @Test
  void aNarrowGaussianDropsItsFarField() {
    RadialKernel kernel = r -> Math.exp(-r * r * 1e6);
    Map<String, Long> operations =
        Fmm.kernel(kernel)
            .strategy(FORCED)
            .plan(Reference.uniform(3, 5000, 3))
            .statistics()
            .operations();
    assertThat(operations.get("m2l")).isZero();
    assertThat(operations.get("p2p")).isLessThan(5000L * 5000 / 10);
  }

  @Test
  void anUnresolvedKernelOnManyPointsIsRefusedWithItsCause() {
    RadialKernel kernel = r -> Math.cos(1e5 * r);
    assertThatThrownBy(() -> Fmm.kernel(kernel).plan(Reference.uniform(1, 1_000_000, 4)))
        .isInstanceOf(ToleranceException.class)
        .hasMessageContaining("oscillates");
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,1", "1,1e-9", "1,1e-30"})
  void gradientsByDifferences(int power, double closest) {
    RadialKernel kernel = r -> Math.exp(-Math.pow(3 * r, power));
    Points points = Reference.mapped(Reference.uniform(1, 300, 5), x -> x < 0.3 ? closest * x : x);
    double[] charges = Reference.charges(points.size());
    Fmm fmm = Fmm.kernel(kernel).gradient(true).strategy(FORCED);
    double[] exact =
        Reference.radial(
            kernel::value,
            r -> -3 * power * Math.pow(3 * r, power - 1) * kernel.value(r),
            points,
            points,
            charges);
    assertThat(
            Reference.error(
                fmm.tolerance(1e-10).plan(points).apply(charges), exact, i -> i % 2 == 1))
        .isLessThan(1e-10);
    assertThatThrownBy(() -> fmm.tolerance(1e-11).plan(points))
        .isInstanceOf(ToleranceException.class)
        .hasMessageContaining("no formula");
  }

  @Test
  void manyRightHandSidesMatchSingleOnes() {
    Points points = Reference.clustered(2, 1500, 6);
    Plan plan = Fmm.kernel("coulomb").gradient(true).strategy(FORCED).plan(points);
    List<double[]> sides =
        IntStream.range(0, 19).mapToObj(seed -> new Random(seed).doubles(1500).toArray()).toList();
    List<double[]> sums = plan.apply(sides);
    for (int side = 0; side < sides.size(); side++) {
      assertThat(Reference.error(sums.get(side), plan.apply(sides.get(side)))).isLessThan(1e-14);
    }
  }
}
