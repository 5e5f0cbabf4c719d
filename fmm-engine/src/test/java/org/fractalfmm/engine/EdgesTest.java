package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
}
