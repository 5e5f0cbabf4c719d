package org.fractalfmm.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.fractalfmm.numerics.FrequencyProducts.BLOCK;
import static org.fractalfmm.numerics.FrequencyProducts.FREQUENCIES;
import static org.fractalfmm.numerics.GridFft.GRIDS;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both back ends against Commons Math and the definition, and against each other. */
class FourierTest {
  private static final List<Backend> BACKENDS = List.of(Backend.best(), Backend.scalar("test"));

  private static double[] random(int count) {
    return new Random(count).doubles(count, -1, 1).toArray();
  }

  /** Transforms a grid in one lane, among NaNs that must not reach it. */
  private static GridFft.Buffer forward(GridFft fft, int lane, double[] grid) {
    GridFft.Buffer buffer = fft.buffer();
    Arrays.fill(buffer.data(), Double.NaN);
    buffer.setGrid(lane, grid, 0);
    buffer.forward();
    return buffer;
  }

  private static Complex at(GridFft fft, GridFft.Buffer buffer, int lane, int f) {
    double[] data = buffer.data();
    return new Complex(data[f * GRIDS + lane], data[(fft.frequencies() + f) * GRIDS + lane]);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8, 32, 256})
  void powersOfTwoMatchCommonsMath(int length) {
    double[] line = random(length / 2);
    Complex[] expected =
        new FastFourierTransformer(DftNormalization.STANDARD)
            .transform(Arrays.copyOf(line, length), TransformType.FORWARD);
    for (Backend backend : BACKENDS) {
      GridFft fft = new GridFft(backend, 1, line.length, length);
      GridFft.Buffer buffer = forward(fft, 3, line);
      for (int f = 0; f <= length / 2; f++) {
        assertThat(at(fft, buffer, 3, f).subtract(expected[f]).abs()).isLessThan(1e-13);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "1,20,39", "1,101,210", "2,2,14", "2,13,25", "2,18,18", "3,3,5", "3,7,14"})
  void matchesTheDefinition(int dimension, int side, int length) {
    double[] grid = random((int) Math.pow(side, dimension));
    List<GridFft> ffts =
        BACKENDS.stream().map(backend -> new GridFft(backend, dimension, side, length)).toList();
    List<GridFft.Buffer> buffers = ffts.stream().map(fft -> forward(fft, 7, grid)).toList();
    for (int f = 0; f < ffts.get(0).frequencies(); f++) {
      Complex sum = Complex.ZERO;
      for (int node = 0; node < grid.length; node++) {
        int phase = 0;
        for (int j = node, k = f; j > 0; j /= side, k /= length) {
          phase += (j % side) * (k % length);
        }
        double angle = -2 * Math.PI * (phase % length) / length;
        sum = sum.add(ComplexUtils.polar2Complex(1, angle).multiply(grid[node]));
      }
      Complex best = at(ffts.get(0), buffers.get(0), 7, f);
      assertThat(best.subtract(sum).abs()).isLessThan(1e-13);
      assertThat(best.subtract(at(ffts.get(1), buffers.get(1), 7, f)).abs()).isLessThan(1e-13);
    }
  }

  @Test
  void theWeightedBackwardTransformInvertsEverySide() {
    for (Backend backend : BACKENDS) {
      for (int side = 1; side <= 32; side++) {
        GridFft fft = new GridFft(backend, 2, side, GridFft.lengthFor(2 * side - 1));
        double[] grid = random(side * side);
        GridFft.Buffer buffer = forward(fft, 0, grid);
        for (int i = 0; i < 2 * fft.frequencies(); i++) {
          buffer.data()[i * GRIDS] *= fft.weight(i % fft.frequencies());
        }
        buffer.backward();
        double[] back = new double[grid.length];
        buffer.addGrid(0, back, 0);
        assertThat(back).containsExactly(grid, within(1e-14));
      }
    }
  }

  @Test
  void aLengthWithALargePrimeFactorIsRefused() {
    assertThat(GridFft.lengthFor(37)).isEqualTo(39);
    assertThatIllegalArgumentException().isThrownBy(() -> new GridFft(Backend.best(), 1, 5, 34));
  }

  @Test
  void frequencyProductsAreComplexProducts() {
    double[] a = random(5 * BLOCK);
    double[] b = random(6 * BLOCK);
    int[] aAt = {0, 4 * BLOCK, 3, BLOCK, 0};
    int[] bAt = {0, BLOCK, 5 * BLOCK, BLOCK, 7};
    double[] expected = random(3 * BLOCK);
    for (int i = 1; i < 4; i++) {
      for (int f = 0; f < FREQUENCIES; f++) {
        Complex product =
            new Complex(a[aAt[i] + f], a[aAt[i] + f + FREQUENCIES])
                .multiply(new Complex(b[bAt[i] + f], b[bAt[i] + f + FREQUENCIES]));
        expected[BLOCK + f] += product.getReal();
        expected[BLOCK + f + FREQUENCIES] += product.getImaginary();
      }
    }
    for (Backend backend : BACKENDS) {
      double[] sums = random(3 * BLOCK);
      backend.frequencyProducts().accumulate(1, 4, a, aAt, b, bAt, sums, BLOCK);
      assertThat(sums).containsExactly(expected, within(1e-14));
    }
  }
}
