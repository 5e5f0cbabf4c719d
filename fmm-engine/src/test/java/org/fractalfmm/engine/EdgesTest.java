package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kernels that end, or jump, at some distance. */
class EdgesTest {
  private static final Points POINTS = Reference.uniform(3, 3000, 1);
  private static final double[] CHARGES = Reference.charges(POINTS.size());
  private static final double ALL_PAIRS = Math.pow(POINTS.size(), 2);

  /** It is not radial, and declares its support, rightly or not. */
  private record Egg(double support) implements Kernel {
    @Override
    public void value(double dx, double dy, double dz, double[] entries) {
      entries[0] = Math.max(0, 0.01 - dx * dx - 2 * dy * dy - 3 * dz * dz);
    }
  }

  private static Plan plan(Kernel kernel) {
    return Fmm.kernel(kernel).strategy("single-threshold:threshold=20").plan(POINTS);
  }

  private static void assertRight(RadialKernel kernel) {
    assertThat(
            Reference.error(
                plan(kernel).apply(CHARGES),
                Reference.radial(kernel::value, null, POINTS, POINTS, CHARGES)))
        .isLessThan(1e-6);
  }

  /** Cells are an eighth and a quarter wide. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1251, 0.129, 0.14, 0.255, 0.8})
  void anEdgeJustBeyondACellsWidth(double range) {
    assertRight(r -> r < range ? 1 / r : 0);
    assertRight(r -> r < range && r > 0.998 * range ? 1 : 0);
    assertRight(r -> r < range && r > 0.998 * range ? 2 : 1);
    assertRight(r -> r < range ? Math.pow(1 - r / range, 2) * (1 + r / range / 2) : 0);
  }

  @Test
  void pairsBeyondARadialKernelsSupportAreNotSummed() {
    Statistics statistics =
        plan((RadialKernel) r -> Math.pow(Math.max(0, 1 - r / 0.3), 4)).statistics();
    assertThat(statistics.operations().get("p2p") / ALL_PAIRS).isLessThan(0.3);
    assertThat(statistics.unresolvedLevels()).containsExactly(2, 3);
  }

  /** Each jump is near what the tolerance allows, so that some high order holds by chance. */
  @ParameterizedTest
  @ValueSource(doubles = {0.008, 0.01, 0.012})
  void aSmallJumpIsNotChasedWithHighOrders(double jump) {
    RadialKernel step = r -> (r < 0.57 ? 1 : 1 - jump) / r;
    Plan plan =
        Fmm.kernel(step).tolerance(6.6e-3).strategy("single-threshold:threshold=80").plan(POINTS);
    assertThat(plan.statistics().order()).isLessThan(12);
    assertThat(
            Reference.error(
                plan.apply(CHARGES), Reference.radial(step::value, null, POINTS, POINTS, CHARGES)))
        .isLessThan(6.6e-3);
  }

  @Test
  void anyKernelMayDeclareItsSupport() {
    Plan declared = plan(new Egg(0.1));
    assertThat(declared.statistics().operations().get("p2p") / ALL_PAIRS).isLessThan(0.05);
    assertThat(
            new TermByTerm(new Egg(0.1), false, POINTS, POINTS, CHARGES, declared.apply(CHARGES))
                .error())
        .isLessThan(1e-12);
    assertThatThrownBy(() -> plan(new Egg(0.05)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("support");
  }

  /** A Wendland function, or a Gaussian, on an ellipsoid that reaches 0.3 along a slanted axis. */
  private record Ellipsoid(double across, double above, boolean compact, double support)
      implements Kernel {
    @Override
    public void value(double dx, double dy, double dz, double[] entries) {
      double u = (2 * dx + 3 * dy + 6 * dz) / 7;
      double v = (3 * dx - 6 * dy + 2 * dz) / 7;
      double w = (6 * dx + 2 * dy - 3 * dz) / 7;
      double h = RadialKernel.distance(u, across * v, above * w) / 0.3;
      entries[0] = compact ? Math.pow(Math.max(0, 1 - h), 4) * (1 + 4 * h) : Math.exp(-9 * h * h);
    }
  }

  /** The points lie in rows along the long axis, so that even a needle meets some. */
  @ParameterizedTest
  @CsvSource({
    "15, 15, true, 0.3",
    "30, 30, true, Infinity",
    "500, 500, true, 0.3",
    "1, 500, true, Infinity",
    "60, 60, false, Infinity",
    "5, 300, false, Infinity"
  })
  void aThinEllipsoid(double across, double above, boolean compact, double support) {
    Kernel kernel = new Ellipsoid(across, above, compact, support);
    double[] along = {2 / 7.0, 3 / 7.0, 6 / 7.0};
    double[][] axes = new double[3][2000];
    for (int axis = 0; axis < 3; axis++) {
      for (int i = 0; i < axes[axis].length; i++) {
        axes[axis][i] = 0.6 * POINTS.coordinate(i / 4, axis) + 0.11 * (i % 4) * along[axis];
      }
    }
    Points points = Points.of(axes[0], axes[1], axes[2]);
    double[] charges = Reference.charges(points.size());
    double[] results =
        Fmm.kernel(kernel).strategy("single-threshold:threshold=20").plan(points).apply(charges);
    assertThat(new TermByTerm(kernel, false, points, points, charges, results).error())
        .isLessThan(1e-6);
  }

  @Test
  void aThinKernelsSupportIsTriedAlongIt() {
    assertThatThrownBy(() -> plan(new Ellipsoid(100, 100, true, 0.29)))
        .hasMessageContaining("does not hold");
    assertThatThrownBy(() -> plan(new Egg(Double.NaN))).hasMessageContaining("must be positive");
  }

  /** Each function of r comes with its true slope, and has its feature at 0.4. */
  static Stream<DoubleUnaryOperator[]> features() {
    DoubleUnaryOperator bump = r -> Math.exp(-Math.pow((r - 0.4) / 4e-4, 2));
    return Stream.of(
        new DoubleUnaryOperator[] {r -> r < 0.4 ? 1 / r : 0, r -> r < 0.4 ? -1 / (r * r) : 0},
        new DoubleUnaryOperator[] {r -> Math.max(0, 1 - r / 0.4), r -> r < 0.4 ? -2.5 : 0},
        new DoubleUnaryOperator[] {
          r -> Math.exp(-Math.abs(r - 0.4)),
          r -> -Math.signum(r - 0.4) * Math.exp(-Math.abs(r - 0.4))
        },
        new DoubleUnaryOperator[] {
          r -> r > 0.399 && r < 0.4 ? r : 0, r -> r > 0.399 && r < 0.4 ? 1 : 0
        },
        new DoubleUnaryOperator[] {
          r -> 1 / r + bump.applyAsDouble(r),
          r -> -1 / (r * r) - 2 * (r - 0.4) / 16e-8 * bump.applyAsDouble(r)
        });
  }

  @ParameterizedTest
  @MethodSource("features")
  void differencesDoNotStraddleAFeature(DoubleUnaryOperator value, DoubleUnaryOperator slope) {
    double[] r = IntStream.range(6, 60).mapToDouble(i -> 0.4 + Math.pow(-0.7, i)).toArray();
    Points targets = Points.of(r, new double[r.length]);
    Points origin = Points.of(new double[1], new double[1]);
    RadialKernel radial = value::applyAsDouble;
    Kernel general = (dx, dy, dz, entries) -> entries[0] = radial.value(Math.hypot(dx, dy));
    for (Kernel kernel : List.of(radial, general)) {
      double[] results =
          Fmm.kernel(kernel)
              .gradient(true)
              .tolerance(1e-9)
              .plan(origin, targets)
              .apply(new double[] {1});
      for (int i = 0; i < r.length; i++) {
        double exact = slope.applyAsDouble(r[i]);
        assertThat(results[3 * i + 1])
            .as("at %s", r[i])
            .isCloseTo(exact, within(1e-8 * Math.max(1, Math.abs(exact))));
      }
    }
  }
}
