package org.fractalfmm.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each back end against an independent oracle, and so against its twin. */
class BackendTest {
  static List<Backend> backends() {
    assertThat(Backend.best().name()).startsWith("vector");
    return List.of(Backend.best(), Backend.scalar("test"));
  }

  static List<Functions> functions() {
    return List.of(new VectorFunctions(), new DeferredFunctions(), new ScalarFunctions());
  }

  static List<Products> products() {
    return List.of(new VectorProducts(16), new VectorProducts(32), new ScalarProducts());
  }

  private static double[] random(int count, double low, double high) {
    return new Random(count).doubles(count, low, high).toArray();
  }

  @ParameterizedTest
  @MethodSource("functions")
  void functionsHoldTheirErrorBounds(Functions functions) {
    int n = 4003;
    double[] wide = Arrays.stream(random(n, -600, 600)).map(Math::exp).toArray();
    wide[5] = 1;
    wide[6] = 1 + 1e-9;
    double[] exponents = random(n, -700, 700);
    double[] angles = random(n, -1e7, 1e7);
    double[][] out = new double[6][n];

    functions.inverseRoots(n, wide, 3, out[0]);
    functions.roughInverseRoots(n, wide, 3, out[1]);
    functions.exponentials(n, exponents, out[2]);
    functions.logarithms(n, wide, out[3]);
    functions.cosinesAndSines(n, angles, out[4], out[5]);
    for (int i = 0; i < n; i++) {
      double root = 3 / Math.sqrt(wide[i]);
      assertThat(out[0][i]).isCloseTo(root, within(4 * Math.ulp(root)));
      assertThat(out[1][i]).isCloseTo(root, within(Functions.ROUGH * root));
      assertThat(out[2][i]).isCloseTo(Math.exp(exponents[i]), within(2 * Math.ulp(out[2][i])));
      assertThat(out[3][i]).isCloseTo(Math.log(wide[i]), within(3 * Math.ulp(out[3][i])));
      assertThat(out[4][i]).isCloseTo(Math.cos(angles[i]), within(1e-15));
      assertThat(out[5][i]).isCloseTo(Math.sin(angles[i]), within(1e-15));
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void exponentialsUnderflowToZero(Functions functions) {
    double[] x = {-746, -1e3, -1e10, -1e17, -1e100, -1e300, Double.NEGATIVE_INFINITY, -5e15};
    functions.exponentials(x.length, x, x);
    assertThat(x).containsOnly(0);
  }

  @Test
  void lanesHaveTheBitsOfVectors() {
    int n = 40_003;
    double[] wide = Arrays.stream(random(n, -600, 600)).map(Math::exp).toArray();
    double[][][] out = new double[2][6][n];
    for (int way = 0; way < 2; way++) {
      Functions functions = functions().get(way);
      functions.inverseRoots(n, wide, 0.3, out[way][0]);
      functions.roughInverseRoots(n, wide, 0.3, out[way][1]);
      functions.exponentials(n, random(n, -800, 709), out[way][2]);
      functions.logarithms(n, wide, out[way][3]);
      functions.cosinesAndSines(n, random(n, -1e9, 1e9), out[way][4], out[way][5]);
    }
    assertThat(Arrays.deepEquals(out[0], out[1])).isTrue();
  }

  @ParameterizedTest
  @MethodSource("products")
  void aRowsBitsDoNotDependOnTheOthers(Products products) {
    double[] a = random(40 * 300, -1, 1);
    double[] b = random(300 * 24, -1, 1);
    double[][] c = new double[2][40 * 24];
    products.multiplyAdd(
        1, 300, 24, a, Matrix.starts(40, 300), b, 0, 24, c[0], Matrix.starts(40, 24));
    products.multiplyAdd(
        40, 300, 24, a, Matrix.starts(40, 300), b, 0, 24, c[1], Matrix.starts(40, 24));
    assertThat(Arrays.copyOf(c[1], 24)).isEqualTo(Arrays.copyOf(c[0], 24));
  }

  @ParameterizedTest
  @MethodSource("products")
  void aPanelGivesItsPartOfTheProduct(Products products) {
    int width = products.panelWidth();
    double[] a = random(11 * 30, -1, 1);
    double[] b = random(8 + 20 * width, -1, 1);
    double[][] c = new double[2][11 * 64];
    products.multiplyPanel(
        11, a, Matrix.starts(11, 30), 10, 20, b, 8, c[0], Matrix.starts(11, 64), 16, 16 + width);
    products.multiplyAdd(
        11, 20, width, a, Matrix.starts(11, 30, 10), b, 8, width, c[1], Matrix.starts(11, 64, 16));
    assertThat(c[0]).isEqualTo(c[1]);
  }

  /** Small whole numbers, whose products and sums are exact in floats. */
  @ParameterizedTest
  @CsvSource({"1, 1, 1", "7, 5, 2", "9, 130, 3", "127, 20, 5"})
  void productsInFloatsMatchAPlainLoop(int rows, int depth, int vectors) {
    FloatProducts products = new VectorFloatProducts();
    int width = vectors * products.lanes();
    float[] a = wholeNumbers(rows * depth);
    var b =
        new FloatProducts.ScaledMatrix(
            depth, width, wholeNumbers(depth * width), wholeNumbers(depth), wholeNumbers(width));
    float[] c = wholeNumbers(rows * width);
    float[] exact = c.clone();
    for (int i = 0; i < exact.length; i++) {
      for (int p = 0, column = i % width; p < depth; p++) {
        exact[i] +=
            a[i / width * depth + p]
                * b.ofRows()[p]
                * b.data()[p * width + column]
                * b.ofColumns()[column];
      }
    }
    products.multiplyAddFloats(
        rows, a, Matrix.starts(rows, depth), b, c, Matrix.starts(rows, width));
    assertThat(c).containsExactly(exact, within(0f));
  }

  private static float[] wholeNumbers(int count) {
    Random random = new Random(count);
    float[] numbers = new float[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = random.nextInt(9) - 4.0f;
    }
    return numbers;
  }

  @ParameterizedTest
  @MethodSource("products")
  void productsOfScatteredRowsMatchCommonsMath(Products products) {
    for (int[] shape :
        new int[][] {
          {1, 1, 8}, {5, 3, 16}, {9, 130, 24}, {11, 7, 32}, {6, 20, 56}, {141, 70, 256}
        }) {
      int rows = shape[0];
      int depth = shape[1];
      int width = shape[2];
      double[] a = random(rows * depth, -1, 1);
      double[] b = random(depth * width, -1, 1);
      double[] c = new double[rows * width];
      Arrays.fill(c, 2);
      int[] reversed = IntStream.range(0, rows).map(i -> (rows - 1 - i) * width).toArray();
      products.multiplyAdd(
          rows, depth, width, a, Matrix.starts(rows, depth), b, 0, width, c, reversed);
      var exact =
          MatrixUtils.createRealMatrix(cut(a, depth))
              .multiply(MatrixUtils.createRealMatrix(cut(b, width)))
              .scalarAdd(2);
      for (int row = 0; row < rows; row++) {
        assertThat(cut(c, width)[rows - 1 - row]).containsExactly(exact.getRow(row), within(1e-13));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("backends")
  void pairSumsMatchAPlainLoop(Backend backend) {
    double[][] targets = cut(random(24, 0, 1), 8);
    double[][] sources = cut(random(96, 0, 1), 32);
    for (int axis = 0; axis < 3; axis++) {
      sources[axis][19] = targets[axis][6];
    }
    double[] q = random(32, -1, 1);
    double[] p = random(8, -1, 1);
    double[] tile = new double[96];
    double[] sums = new double[64];
    double[] oneWay = new double[64];
    double[] back = new double[32];
    int[] close = new int[24];
    PairSums loops = backend.pairSums();
    assertThat(loops.squares(targets, 4, sources, 8, 24, tile, PairSums.CLOSE, close)).isEqualTo(1);
    assertThat(close[0]).isEqualTo(8);
    loops.exchange(tile, 4, 8, 24, q, sums, p, back);
    loops.collect(tile, 4, 8, 24, q, oneWay);
    double[] exactBack = new double[32];
    for (int i = 4; i < 8; i++) {
      double exact = 0;
      for (int j = 8; j < 32; j++) {
        for (int axis = 0; axis < 3; axis++) {
          exact += Math.pow(targets[axis][i] - sources[axis][j], 2) * q[j];
          exactBack[j] += Math.pow(targets[axis][i] - sources[axis][j], 2) * p[i];
        }
      }
      assertThat(Arrays.stream(sums, 8 * i, 8 * i + 8).sum()).isCloseTo(exact, within(1e-13));
    }
    assertThat(back).containsExactly(exactBack, within(1e-13));
    assertThat(oneWay).containsExactly(sums);
  }

  private static double[][] sourcesAmongWhichAre(double[][] targets) {
    double[][] sources = cut(random(72, 0, 1), 24);
    for (int axis = 0; axis < 3; axis++) {
      System.arraycopy(targets[axis], 0, sources[axis], 9, 4);
    }
    return sources;
  }

  @ParameterizedTest
  @MethodSource("backends")
  void aSeriesHasItsFirstTermAtZeroDistanceAndTellsHowCloseItsPairsAre(Backend backend) {
    double[][] targets = cut(random(12, 0, 1), 4);
    double[][] sources = sourcesAmongWhichAre(targets);
    double[][] p = {random(4, -1, 1)};
    double[] terms = random(InverseDistanceSums.TERMS, -1, 1);
    double[][] back = new double[1][24];
    double[] closeness = new double[8];
    var tile =
        new InverseDistanceSums.Operands(targets, p, new double[1][32], sources, new double[1][24]);
    backend.inverseDistanceSums().series(tile, new Series(terms, 0), 0, 0, 24, back, closeness);
    double[] exact = new double[24];
    double inverseSquares = 0;
    for (int i = 0; i < 4; i++) {
      for (int j = 0; j < 24; j++) {
        double r =
            Math.hypot(
                targets[0][i] - sources[0][j],
                Math.hypot(targets[1][i] - sources[1][j], targets[2][i] - sources[2][j]));
        exact[j] += new PolynomialFunction(terms).value(r) * p[0][i];
        inverseSquares += r == 0 ? 0 : 1 / (r * r);
      }
    }
    assertThat(back[0]).containsExactly(exact, within(1e-12));
    assertThat(Arrays.stream(closeness).sum()).isCloseTo(inverseSquares, within(1e-10));
  }

  private static double[][] cut(double[] flat, int width) {
    return IntStream.range(0, flat.length / width)
        .mapToObj(i -> Arrays.copyOfRange(flat, i * width, (i + 1) * width))
        .toArray(double[][]::new);
  }

  @ParameterizedTest
  @MethodSource("backends")
  void fusedSumsMatchAPlainLoopAndSkipZeroDistance(Backend backend) {
    double[][] targets = cut(random(12, 0, 1), 4);
    double[][] sources = sourcesAmongWhichAre(targets);
    double[] p = random(4, -1, 1);
    double[] q = random(24, -1, 1);
    double[][] exact = new double[4][4];
    double[][] exactBack = new double[4][24];
    for (int i = 0; i < 4; i++) {
      for (int j = 8; j < 24; j++) {
        double[] d = {
          targets[0][i] - sources[0][j],
          targets[1][i] - sources[1][j],
          targets[2][i] - sources[2][j]
        };
        double r = Math.hypot(d[0], Math.hypot(d[1], d[2]));
        for (int field = 0; field < 4 && r > 0; field++) {
          double k = field == 0 ? 1 / r : -d[field - 1] / (r * r * r);
          exact[field][i] += k * q[j];
          exactBack[field][j] += (field == 0 ? k : -k) * p[i];
        }
      }
    }
    InverseDistanceSums loops = backend.inverseDistanceSums();
    for (String loop : List.of("values", "fine", "series", "gradients")) {
      var tile =
          new InverseDistanceSums.Operands(
              targets, new double[][] {p}, new double[4][32], sources, new double[][] {q});
      double[][] back = new double[4][24];
      switch (loop) {
        case "values" -> loops.values(tile, 0, 8, 24, back);
        case "fine" -> loops.fineValues(tile, 0, 8, 24, back);
        case "series" ->
            loops.series(tile, new Series(new double[] {1}, 1), 0, 8, 24, back, new double[8]);
        default -> loops.valuesAndGradients(tile, 0, 8, 24, back);
      }
      var near = within(loop.equals("fine") ? 2.5e-11 : 1e-12);
      for (int field = 0; field < (loop.equals("gradients") ? 4 : 1); field++) {
        assertThat(
                Arrays.stream(cut(tile.sums()[field], 8))
                    .mapToDouble(lanes -> Arrays.stream(lanes).sum())
                    .toArray())
            .containsExactly(exact[field], near);
        assertThat(back[field]).containsExactly(exactBack[field], near);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("backends")
  void fusedTensorsMatchAPlainLoopAndSkipZeroDistance(Backend backend) {
    double[][] targets = cut(random(12, 0, 1), 4);
    double[][] sources = sourcesAmongWhichAre(targets);
    double[][] p = cut(random(12, -1, 1), 4);
    double[][] q = cut(random(72, -2, 1), 24);
    var tile = new InverseDistanceSums.Operands(targets, p, new double[3][32], sources, q);
    double[][] back = new double[3][24];
    backend.inverseDistanceSums().tensors(tile, 0.7, 0, 8, 24, back);
    for (int row = 0; row < 3; row++) {
      double[] exactBack = new double[24];
      for (int i = 0; i < 4; i++) {
        double exact = 0;
        for (int j = 8; j < 24; j++) {
          double[] d = {
            targets[0][i] - sources[0][j],
            targets[1][i] - sources[1][j],
            targets[2][i] - sources[2][j]
          };
          double r = Math.hypot(d[0], Math.hypot(d[1], d[2]));
          for (int column = 0; column < 3 && r > 0; column++) {
            double k = (row == column ? 1 / r : 0) + 0.7 * d[row] * d[column] / (r * r * r);
            exact += k * q[column][j];
            exactBack[j] += k * p[column][i];
          }
        }
        assertThat(Arrays.stream(tile.sums()[row], 8 * i, 8 * i + 8).sum())
            .isCloseTo(exact, within(1e-12));
      }
      assertThat(back[row]).containsExactly(exactBack, within(1e-12));
    }
  }
}
