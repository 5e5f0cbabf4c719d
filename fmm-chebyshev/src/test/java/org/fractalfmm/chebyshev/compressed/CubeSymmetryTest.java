package org.fractalfmm.chebyshev.compressed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.chebyshev.ChebyshevScheme;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CubeSymmetryTest {
  private static final int[][] OFFSETS =
      IntStream.range(0, 343)
          .mapToObj(code -> new int[] {code % 7 - 3, code / 7 % 7 - 3, code / 49 - 3})
          .filter(offset -> Arrays.stream(offset).anyMatch(component -> Math.abs(component) > 1))
          .toArray(int[][]::new);

  /**
   * 1/r or the stokeslet in a metric that may break the cube's symmetries. It counts its
   * evaluations.
   */
  private record Counted(int rows, double stretch, double shear, AtomicLong calls)
      implements CellKernel {
    @Override
    public int columns() {
      return rows;
    }

    @Override
    public boolean symmetric() {
      return true;
    }

    @Override
    public void evaluate(double[][] d, int count, double[][] entries) {
      calls.addAndGet(count);
      for (int i = 0; i < count; i++) {
        double x = d[0][i];
        double y = d[1][i] * (1 + stretch);
        double z = d[2][i] * (1 - stretch);
        double square = x * x + y * y + z * z + shear * (x * y + y * z + z * x);
        for (int entry = 0; entry < entries.length; entry++) {
          double dyad = rows == 1 ? 0 : d[entry / 3][i] * d[entry % 3][i] / square;
          entries[entry][i] = 1e6 * ((entry % 4 == 0 ? 1 : 0) + dyad) / Math.sqrt(square);
        }
      }
    }
  }

  /** Reflections leave 56 of the 316 offsets to be built, and permutations 16 of those. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void anIsotropicKernelHasMostOffsetsAsImages(int rows) {
    long withReflections = evaluations(rows, 0.001, 0);
    assertThat(evaluations(rows, 0, 0)).isLessThan(withReflections / 2);
    assertThat(withReflections).isLessThan(evaluations(rows, 0.001, 0.001) / 2);
  }

  private static long evaluations(int rows, double stretch, double shear) {
    Counted kernel = new Counted(rows, stretch, shear, new AtomicLong());
    new ChebyshevScheme().basis(3, 6).translation(kernel, OFFSETS, 10, Workers.SERIAL);
    return kernel.calls().get();
  }
}
