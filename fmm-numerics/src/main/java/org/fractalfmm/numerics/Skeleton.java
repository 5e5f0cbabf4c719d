package org.fractalfmm.numerics;

import java.util.Arrays;
import java.util.List;

/**
 * An interpolative decomposition, grown from sampled rows: a few columns from which the rest of any
 * such row follows, row = row[columns] P. It is Gauss-Jordan elimination with pivoting, a block of
 * rows at a time, so each new block first tests what has been learnt.
 */
public final class Skeleton {

  private int[] columns = new int[0];
  private Matrix interpolation;
  private final Tasks tasks;

  /**
   * The dominant subspace of such rows.
   *
   * @param basis orthonormal rows that span it
   * @param coordinates a row's coordinates in that basis are row[columns] times this matrix
   */
  public record Subspace(int[] columns, Matrix basis, Matrix coordinates) {}

  public Skeleton(int rowLength, Tasks tasks) {
    this.tasks = tasks;
    interpolation = new Matrix(0, rowLength);
  }

  /**
   * Adds columns until each of the rows, which it overwrites, is interpolated well enough.
   *
   * @param tolerance the root-mean-square error that a row may keep
   * @return the root-mean-square error of the rows before
   */
  public double absorb(Matrix rows, double tolerance) {

    rows.addProduct(rows.selectColumns(columns).negate(), interpolation, tasks);
    double before = 0;
    for (int row = 0; row < rows.rows(); row++) {
      for (int column : columns) {
        rows.set(row, column, 0);
      }
      before += rows.dotRows(row, row);
    }
    int[] pivotRows = new int[rows.rows()];
    int[] pivotColumns = new int[rows.rows()];
    boolean[] used = new boolean[rows.rows()];
    int count = 0;
    int worst;
    while ((worst = worstRow(rows, used, tolerance)) >= 0) {
      used[worst] = true;
      pivotRows[count] = worst;
      pivotColumns[count++] = eliminate(rows, worst);
    }
    Matrix added = rows.selectRows(pivotRows, count);
    interpolation.addProduct(
        interpolation.selectColumns(Arrays.copyOf(pivotColumns, count)).negate(), added, tasks);
    interpolation = Matrix.stack(List.of(interpolation, added), rows.columns());
    columns = Arrays.copyOf(columns, columns.length + count);
    System.arraycopy(pivotColumns, 0, columns, columns.length - count, count);
    return Math.sqrt(before / rows.rows() / rows.columns());
  }

  /** The columns chosen so far. */
  public int[] columns() {
    return columns;
  }

  /**
   * The smallest subspace that holds typical rows to a root-mean-square error.
   *
   * @param typical those rows, at {@link #columns} only
   */
  public Subspace subspace(Matrix typical, double tolerance) {
    // P contains an identity, so it is well conditioned and its Gram matrix loses nothing:
    // with P P' = L L', the rows of inverse(L) P are orthonormal.
    Matrix lower = cholesky(interpolation.times(interpolation.transpose(), tasks));
    Matrix all = typical.times(lower, tasks);
    double norm = tolerance * Math.sqrt((double) all.rows() * interpolation.columns());
    Matrix directions = LowRank.of(all, norm, tasks).right().transpose();
    Matrix coordinates = lower.times(directions, tasks);
    for (int row = columns.length - 1; row >= 0; row--) {
      directions.scaleRow(row, 1 / lower.get(row, row));
      for (int above = 0; above < row; above++) {
        directions.addRow(above, -lower.get(row, above), row);
      }
    }
    return new Subspace(columns, directions.transpose().times(interpolation, tasks), coordinates);
  }

  private static int worstRow(Matrix rows, boolean[] used, double tolerance) {
    double largest = tolerance * tolerance * rows.columns();
    int worst = -1;
    for (int row = 0; row < rows.rows(); row++) {
      double square = used[row] ? 0 : rows.dotRows(row, row);
      if (square > largest) {
        largest = square;
        worst = row;
      }
    }
    return worst;
  }

  /** Pivots on the largest entry of a row, and returns its column. */
  private static int eliminate(Matrix rows, int pivotRow) {
    int pivot = 0;
    double largest = 0;
    for (int column = 0; column < rows.columns(); column++) {
      double size = Math.abs(rows.get(pivotRow, column));
      if (size > largest) {
        largest = size;
        pivot = column;
      }
    }
    rows.scaleRow(pivotRow, 1 / rows.get(pivotRow, pivot));
    rows.set(pivotRow, pivot, 1);
    for (int row = 0; row < rows.rows(); row++) {
      if (row != pivotRow) {
        rows.addRow(row, -rows.get(row, pivot), pivotRow);
      }
    }
    return pivot;
  }

  private static Matrix cholesky(Matrix gram) {
    Matrix lower = new Matrix(gram.rows(), gram.rows());
    for (int row = 0; row < gram.rows(); row++) {
      for (int column = 0; column <= row; column++) {
        double rest = gram.get(row, column) - lower.dotRows(row, column);
        lower.set(row, column, column == row ? Math.sqrt(rest) : rest / lower.get(column, column));
      }
    }
    return lower;
  }
}
