package org.fractalfmm.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A = left right, to within a tolerance.
 *
 * <p>It deflates A by a few directions at a time, each block found by one subspace iteration from
 * the largest rows of the residual. All heavy steps are matrix products, the error is known exactly
 * because the residual is kept, and the rank is close to that of a truncated SVD.
 */
public record LowRank(Matrix left, Matrix right) {
  private static final int BLOCK = Backend.PAD;

  /** A matrix of more entries leaves the cache, so it takes three blocks at a pass. */
  private static final int LARGE = 300 * 300;

  /** A row that orthogonalization shrinks by more than this, squared, is rounding noise. */
  private static final double DEPENDENT = 1e-26;

  public int rank() {
    return right.rows();
  }

  /**
   * Compresses a matrix, overwriting it with the residual. The right factor has orthonormal rows.
   *
   * @param tolerance the Frobenius norm that the error may have
   */
  public static LowRank of(Matrix a, double tolerance, Tasks tasks) {
    List<Matrix> lefts = new ArrayList<>();
    Matrix right = new Matrix(0, a.columns());
    int fullRank = Math.min(a.rows(), a.columns());
    double[] squares = new double[a.rows()];
    while (right.rows() < fullRank) {
      double excess = rowSquares(a, squares) - tolerance * tolerance;
      if (!(excess > 0)) {
        break;
      }
      int size =
          Math.min(
              (long) a.rows() * a.columns() > LARGE ? 3 * BLOCK : BLOCK, fullRank - right.rows());
      Matrix start = orthonormal(a.selectRows(largest(squares, size), size));
      Matrix block =
          orthonormal(orthonormal(a.times(start.transpose(), tasks).transpose()).times(a, tasks));
      block = orthonormal(outside(block, right));
      Matrix left = a.times(block.transpose(), tasks).transpose();
      int needed = 0;
      for (; needed < left.rows() && excess > 0; needed++) {
        excess -= left.dotRows(needed, needed);
      }
      if (needed == 0) {
        break;
      }
      block = block.corner(needed, block.columns());
      left = left.corner(needed, left.columns());
      a.addProduct(left.transpose().negate(), block, tasks);
      lefts.add(left);
      right = Matrix.stack(List.of(right, block), a.columns());
    }
    return new LowRank(Matrix.stack(lefts, a.rows()).transpose(), right);
  }

  /**
   * The parts of unit rows that lie outside an orthonormal basis. A row that lies mostly inside is
   * rounding noise, since the residual is orthogonal to the basis, and is left out.
   */
  private static Matrix outside(Matrix rows, Matrix basis) {
    rows.addProduct(basis.times(rows.transpose()).transpose().negate(), basis);
    int[] kept =
        IntStream.range(0, rows.rows()).filter(row -> rows.dotRows(row, row) > 0.5).toArray();
    return rows.selectRows(kept, kept.length);
  }

  /** Writes each row's squared norm, and returns their sum. */
  private static double rowSquares(Matrix a, double[] squares) {
    double sum = 0;
    for (int row = 0; row < squares.length; row++) {
      squares[row] = a.dotRows(row, row);
      sum += squares[row];
    }
    return sum;
  }

  /** The indices of the largest values, which it overwrites. */
  private static int[] largest(double[] values, int count) {
    int[] indices = new int[count];
    for (int k = 0; k < count; k++) {
      for (int i = 0; i < values.length; i++) {
        if (values[i] > values[indices[k]]) {
          indices[k] = i;
        }
      }
      values[indices[k]] = -1;
    }
    return indices;
  }

  /** Gram-Schmidt, twice over for orthogonality, without the rows that depend on earlier ones. */
  static Matrix orthonormal(Matrix m) {
    int[] kept = new int[m.rows()];
    int count = 0;
    for (int row = 0; row < m.rows(); row++) {
      double before = m.dotRows(row, row);
      for (int i = 0; i < 2 * count; i++) {
        m.addRow(row, -m.dotRows(row, kept[i % count]), kept[i % count]);
      }
      double after = m.dotRows(row, row);
      if (after > DEPENDENT * before) {
        m.scaleRow(row, 1 / Math.sqrt(after));
        kept[count++] = row;
      }
    }
    return m.selectRows(kept, count);
  }
}
