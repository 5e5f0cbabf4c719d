package org.fractalfmm.chebyshev.compressed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.chebyshev.ChebyshevScheme;
import org.junit.jupiter.api.Test;

class CubeSymmetryTest {
  private static final int[][] OFFSETS =
      IntStream.range(0, 343)
          .mapToObj(code -> new int[] {code % 7 - 3, code / 7 % 7 - 3, code / 49 - 3})
          .filter(offset -> Arrays.stream(offset).anyMatch(component -> Math.abs(component) > 1))
          .toArray(int[][]::new);

  /** 1/r, stretched along z, which counts its evaluations. */
  private record Counted(double stretch, AtomicLong calls) implements CellKernel {
    @Override
    public int rows() {
      return 1;
    }

    @Override
    public int columns() {
      return 1;
    }

    @Override
    public boolean symmetric() {
      return true;
    }

    @Override
    public void evaluate(double[][] d, int count, double[][] entries) {
      calls.addAndGet(count);
      for (int i = 0; i < count; i++) {
        entries[0][i] =
            1e10 / Math.sqrt(d[0][i] * d[0][i] + d[1][i] * d[1][i] + stretch * d[2][i] * d[2][i]);
      }
    }
  }

  /** Without the symmetry, 158 offsets are built in place of 16. */
  @Test
  void anIsotropicKernelHasMostOffsetsAsImages() {
    assertThat(evaluations(1)).isLessThan(evaluations(1.001) / 3);
  }

  private static long evaluations(double stretch) {
    Counted kernel = new Counted(stretch, new AtomicLong());
    new ChebyshevScheme().basis(3, 12).translation(kernel, OFFSETS, 1, Workers.SERIAL);
    return kernel.calls().get();
  }
}
