package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UniformSchemeTest {
  /** Two results of three charges: even, odd, zero, a negated twin, and two with no symmetry. */
  private static final class Mixed implements Kernel {
    @Override
    public Shape shape() {
      return new Shape(2, 3, false);
    }

    @Override
    public void value(double dx, double dy, double dz, double[] entries) {
      double inverse = 1 / Math.sqrt(dx * dx + dy * dy + dz * dz);
      entries[0] = inverse;
      entries[1] = dx * inverse * inverse;
      entries[2] = 0;
      entries[3] = (1 + dx - 2 * dy + 3 * dz) * inverse;
      entries[4] = -inverse;
      entries[5] = 1 / Math.sqrt(dx * dx + dy * dy + dz * dz + 0.3 * dx * (dy - dz));
    }
  }

  private static final class Odd implements Kernel {
    @Override
    public void value(double dx, double dy, double dz, double[] entries) {
      entries[0] = (dx + dz) / (dx * dx + dy * dy + dz * dz);
    }
  }

  private static Fmm uniform(Fmm fmm, double tolerance) {
    return fmm.scheme("uniform").tolerance(tolerance).strategy("single-threshold:threshold=30");
  }

  /** A level that no order resolves is summed directly, which would pass any test of accuracy. */
  private static void assertAllOfVIsTranslated(Statistics statistics) {
    assertThat(statistics.operations().get("m2l"))
        .isPositive()
        .isEqualTo(statistics.lists().get("v"));
  }

  @ParameterizedTest
  @CsvSource({"1,1e-3", "1,1e-10", "2,1e-6", "2,1e-10", "3,1e-3", "3,1e-9"})
  void meetsTheToleranceWithAllEightOperators(int dimension, double tolerance) {
    Points points =
        Reference.clustered(dimension, dimension == 3 && tolerance == 1e-9 ? 12_000 : 2000, 1);
    double[] charges = Reference.charges(points.size());
    // The far field alone: charges in the dense cluster, seen from all other points.
    Arrays.setAll(charges, i -> i % 4 < 2 ? 0 : charges[i]);
    Plan plan = uniform(Fmm.kernel("coulomb"), tolerance).plan(points);
    assertThat(plan.statistics().operations().values()).hasSize(8).allMatch(count -> count > 0);
    assertAllOfVIsTranslated(plan.statistics());
    assertThat(
            Reference.error(
                plan.apply(charges), Reference.coulomb(points, points, charges), i -> i % 4 < 2))
        .isLessThan(tolerance);
  }

  @ParameterizedTest
  @CsvSource({"1,1e-9", "2,1e-9", "3,1e-3", "3,1e-9"})
  void gradientsWithNothingButAFarField(int dimension, double tolerance) {
    Points sources = Reference.mapped(Reference.uniform(dimension, 800, 4), x -> 0.25 * x);
    Points targets = Reference.mapped(Reference.uniform(dimension, 600, 5), x -> 0.51 + 0.4 * x);
    double[] charges = Reference.charges(sources.size());
    Plan plan =
        uniform(Fmm.kernel("yukawa:kappa=3"), tolerance).gradient(true).plan(sources, targets);
    DoubleUnaryOperator yukawa = r -> Math.exp(-3 * r) / (4 * Math.PI * r);
    double[] exact =
        Reference.radial(
            yukawa, r -> -yukawa.applyAsDouble(r) * (3 + 1 / r), sources, targets, charges);
    double[] sums = plan.apply(charges);
    assertAllOfVIsTranslated(plan.statistics());
    assertThat(plan.statistics().operations().get("p2p")).isZero();
    assertThat(Reference.error(sums, exact, i -> i % (dimension + 1) == 0)).isLessThan(tolerance);
    assertThat(Reference.error(sums, exact, i -> i % (dimension + 1) != 0)).isLessThan(tolerance);
  }

  @ParameterizedTest
  @CsvSource({
    "odd,1,1e-9",
    "odd,2,1e-6",
    "odd,3,1e-9",
    "mixed,1,1e-3",
    "mixed,2,1e-9",
    "mixed,3,1e-3",
    "mixed,3,1e-7"
  })
  void kernelsWithLessSymmetry(String name, int dimension, double tolerance) {
    Kernel kernel = name.equals("odd") ? new Odd() : new Mixed();
    Points points = Reference.uniform(dimension, 900, 6);
    double[] charges = Reference.charges(points.size() * kernel.shape().charges());
    Plan plan = uniform(Fmm.kernel(kernel), tolerance).plan(points);
    assertAllOfVIsTranslated(plan.statistics());
    assertThat(Reference.error(plan.apply(charges), sum(kernel, points, charges)))
        .isLessThan(tolerance);
  }

  private static double[] sum(Kernel kernel, Points points, double[] charges) {
    int rows = kernel.shape().results();
    int columns = kernel.shape().charges();
    double[] sums = new double[points.size() * rows];
    double[] entries = new double[rows * columns];
    double[] d = new double[3];
    for (int i = 0; i < points.size(); i++) {
      for (int j = 0; j < points.size(); j++) {
        for (int axis = 0; axis < points.dimension(); axis++) {
          d[axis] = points.coordinate(i, axis) - points.coordinate(j, axis);
        }
        kernel.value(d[0], d[1], d[2], entries);
        for (int e = 0; e < entries.length && i != j; e++) {
          sums[i * rows + e / columns] += entries[e] * charges[j * columns + e % columns];
        }
      }
    }
    return sums;
  }

  /** Near corners, a grid that ends with its cell amplifies rounding on all six axes. */
  @ParameterizedTest
  @ValueSource(ints = {12, 14, 16, 20})
  void roundingStaysSmallBetweenCorners(int order) {
    Points sources = Reference.mapped(Reference.uniform(3, 100, 9), x -> 0.02 * x);
    Points targets = Reference.mapped(Reference.uniform(3, 100, 10), x -> 0.98 + 0.019 * x);
    double[] charges = Reference.charges(sources.size());
    Plan plan = uniform(Fmm.kernel("coulomb"), 1e-9).order(order).plan(sources, targets);
    assertAllOfVIsTranslated(plan.statistics());
    assertThat(Reference.error(plan.apply(charges), Reference.coulomb(sources, targets, charges)))
        .isLessThan(1e-9);
  }

  @Test
  void batchesOfManyTargetsGiveTheSameBitsOnAnyThreads() {
    Points points = Reference.uniform(1, 3000, 7);
    double[] charges = Reference.charges(points.size());
    Fmm fmm = uniform(Fmm.kernel("coulomb"), 1e-9).strategy("single-threshold:threshold=3");
    double[] sums = fmm.threads(1).plan(points).apply(charges);
    assertThat(fmm.threads(3).plan(points).apply(charges)).isEqualTo(sums);
    assertThat(Reference.error(sums, Reference.coulomb(points, points, charges))).isLessThan(1e-9);
  }

  @Test
  void refusesAToleranceThatRoundingWouldSpoil() {
    Points points = Reference.uniform(3, 100, 8);
    assertThatThrownBy(() -> uniform(Fmm.kernel("coulomb"), 1e-11).plan(points))
        .isInstanceOf(ToleranceException.class)
        .hasMessageContainingAll("uniform", "down to 1.0E-10", "another scheme");
  }
}
