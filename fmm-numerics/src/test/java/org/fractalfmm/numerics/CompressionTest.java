package org.fractalfmm.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
  /** 1/r between random points of two separated squares. */
  private static Matrix block(int rows, long seed) {
    double[] near = new Random(0).doubles(180).toArray();
    Random random = new Random(seed);
    Matrix matrix = new Matrix(rows, 90);
    for (int row = 0; row < rows; row++) {
      double x = 2 + random.nextDouble();
      double y = random.nextDouble();
      for (int column = 0; column < 90; column++) {
        matrix.set(row, column, 1 / Math.hypot(x - near[column], y - near[90 + column]));
      }
    }
    return matrix;
  }

  private static RealMatrix real(Matrix matrix) {
    RealMatrix copy = MatrixUtils.createRealMatrix(matrix.rows(), matrix.columns());
    for (int row = 0; row < matrix.rows(); row++) {
      for (int column = 0; column < matrix.columns(); column++) {
        copy.setEntry(row, column, matrix.get(row, column));
      }
    }
    return copy;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-2, 1e-7, 1e-12})
  void lowRankMeetsItsToleranceNearTheRankOfTheSvd(double tolerance) {
    RealMatrix exact = real(block(70, 1));
    LowRank found = LowRank.of(block(70, 1), tolerance, Tasks.SERIAL);
    assertThat(real(found.left()).multiply(real(found.right())).subtract(exact).getFrobeniusNorm())
        .isLessThan(1.05 * tolerance);
    double[] values = new SingularValueDecomposition(exact).getSingularValues();
    int best = values.length;
    for (double tail = 0; (tail = Math.hypot(tail, values[best - 1])) < tolerance; ) {
      best--;
    }
    assertThat(found.rank()).isBetween(best, best + 2);
  }

  @Test
  void panelsMultiplyAsTheirMatrixDoes() {
    Matrix tall = block(300, 1);
    Matrix rows = block(300, 2).transpose();
    Matrix product = new Matrix(90, 90);
    new PanelMatrix(tall)
        .multiplyRows(90, rows.data(), rows.rowStarts(), product.data(), product.rowStarts());
    assertThat(product.data()).isEqualTo(rows.times(tall).data());
  }

  @Test
  void orthonormalRowsAreCompletedToABasis() {
    Matrix few = LowRank.of(block(70, 1), 1e-7, Tasks.SERIAL).right();
    RealMatrix all = real(few.completed());
    assertThat(
            all.multiply(all.transpose())
                .subtract(MatrixUtils.createRealIdentityMatrix(90))
                .getNorm())
        .isLessThan(1e-13);
    assertThat(all.getSubMatrix(0, few.rows() - 1, 0, 89).subtract(real(few)).getNorm())
        .isLessThan(1e-13);
  }

  @Test
  void aZeroMatrixHasRankZero() {
    assertThat(LowRank.of(new Matrix(5, 7), 0, Tasks.SERIAL).rank()).isZero();
  }

  @Test
  void aSkeletonGivesTheCoordinatesOfRowsThatItHasNotSeen() {
    Matrix basis = LowRank.of(block(400, 50), 1e-10, Tasks.SERIAL).right();
    Skeleton skeleton = new Skeleton(basis);
    while (!skeleton.complete()) {
      skeleton.add(
          IntStream.range(0, 90)
              .boxed()
              .max(Comparator.comparingDouble(skeleton::leverage))
              .orElseThrow());
    }
    Matrix fresh = block(30, 99);
    Matrix rebuilt =
        fresh
            .selectColumns(skeleton.columns())
            .times(skeleton.coordinates(basis.rows()))
            .times(basis);
    assertThat(skeleton.columns()).hasSize(basis.rows()).hasSizeLessThan(45);
    assertThat(real(rebuilt).subtract(real(fresh)).getFrobeniusNorm() / Math.sqrt(30 * 90))
        .isLessThan(5e-10);
  }

  @Test
  void blocksOfExactlyLowRankGiveOrthonormalRows() {
    Matrix a = new Matrix(192, 15);
    for (int row = 0; row < a.rows(); row++) {
      for (int node = 0; node < 5; node++) {
        a.set(
            row,
            3 * node + row % 3,
            (row % 3 == 0 ? 2e8 : 1e8) / (9 + row / 3 % 16 - node * node / 16.0));
      }
    }
    Matrix right = LowRank.of(a, 1e-3, Tasks.SERIAL).right();
    for (int i = 0; i < right.rows(); i++) {
      for (int j = 0; j < i; j++) {
        assertThat(Math.abs(right.dotRows(i, j))).isLessThan(1e-12);
      }
    }
  }
}
