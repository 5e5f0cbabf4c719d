package org.fractalfmm.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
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
  void aZeroMatrixHasRankZero() {
    assertThat(LowRank.of(new Matrix(5, 7), 0, Tasks.SERIAL).rank()).isZero();
  }

  @Test
  void aSkeletonPredictsRowsThatItHasNotSeen() {
    Skeleton skeleton = new Skeleton(90, Tasks.SERIAL);
    for (int seed = 1; seed <= 20; seed++) {
      skeleton.absorb(block(16, seed), 1e-11);
    }
    Skeleton.Subspace space =
        skeleton.subspace(block(400, 50).selectColumns(skeleton.columns()), 1e-10);
    Matrix fresh = block(30, 99);
    Matrix rebuilt =
        fresh.selectColumns(space.columns()).times(space.coordinates()).times(space.basis());
    assertThat(space.basis().rows()).isLessThan(45);
    assertThat(real(rebuilt).subtract(real(fresh)).getFrobeniusNorm() / Math.sqrt(30 * 90))
        .isLessThan(5e-10);
  }
}
