package org.fractalfmm.chebyshev.compressed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.fractalfmm.numerics.LowRank;
import org.fractalfmm.numerics.Matrix;
import org.fractalfmm.numerics.Tasks;
import org.junit.jupiter.api.Test;

class NestedBasisTest {
  private static final int NODES = 40;
  private static final int SAMPLES = 400;

  /** The fields on a square of points from 1 to 4 widths away, most of them near. */
  @Test
  void aDistantFieldNeedsFewerOfTheTurnedFunctions() {
    Random random = new Random(1);
    double[] gaps = random.doubles(SAMPLES).map(u -> 1 + 3 * u * u).toArray();
    Matrix samples = new Matrix(SAMPLES, NODES);
    for (int row = 0; row < SAMPLES; row++) {
      samples.set(row, 0, field(gaps[row], random.nextDouble(7)), 0, NODES);
    }
    LowRank plain = LowRank.of(samples, 1e-9, Tasks.SERIAL);
    Matrix nested = NestedBasis.of(plain.left(), gaps, 10).turn().times(plain.right());
    assertThat(nested.rows()).isEqualTo(plain.rank());
    assertThat(needed(nested)).isLessThan(needed(plain.right()) * 3 / 4);
  }

  private static double[] field(double gap, double angle) {
    double[] nodes = new Random(2).doubles(2L * NODES, -0.5, 0.5).toArray();
    double[] field = new double[NODES];
    Arrays.setAll(
        field,
        i ->
            1
                / Math.hypot(
                    (gap + 0.5) * Math.cos(angle) - nodes[i],
                    (gap + 0.5) * Math.sin(angle) - nodes[NODES + i]));
    return field;
  }

  /** The functions after which a distant field has no coordinate above 1e-6. */
  private static int needed(Matrix basis) {
    Matrix far = new Matrix(1, NODES);
    far.set(0, 0, field(4, 1), 0, NODES);
    Matrix coordinates = far.times(basis.transpose());
    return IntStream.range(0, basis.rows())
            .filter(i -> Math.abs(coordinates.get(0, i)) > 1e-6)
            .max()
            .orElseThrow()
        + 1;
  }
}
