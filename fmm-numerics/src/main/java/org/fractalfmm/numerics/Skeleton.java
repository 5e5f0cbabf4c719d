package org.fractalfmm.numerics;

import java.util.Arrays;

/**
 * A few columns from which any row in the span of an orthonormal basis can be recovered. The caller
 * adds columns of high leverage, as a pivoted QR would, so that several bases can share a choice.
 */
public final class Skeleton {
  /** A column counts as a pivot if its leverage is this share of the best: threshold pivoting. */
  private static final double PIVOT = 0.05;

  private final Matrix basis;
  private final double[] leverages;

  /** Orthonormal rows that span the pivot columns. */
  private final Matrix pivots;

  private int rank;
  private int[] columns = {};

  /** Starts with no columns, for a basis of orthonormal rows. */
  public Skeleton(Matrix basis) {
    this.basis = basis;
    pivots = new Matrix(basis.rows(), basis.rows());
    Matrix byColumn = basis.transpose();
    leverages = new double[basis.columns()];
    Arrays.setAll(leverages, column -> byColumn.dotRows(column, column));
  }

  /** The squared norm of the part of a column that the pivots so far do not span. */
  public double leverage(int column) {
    return complete() ? 0 : leverages[column];
  }

  /** Whether the columns determine every coordinate. */
  public boolean complete() {
    return rank == basis.rows();
  }

  public int[] columns() {
    return columns;
  }

  public void add(int column) {
    columns = Arrays.copyOf(columns, columns.length + 1);
    columns[columns.length - 1] = column;
    double best = 0;
    for (double leverage : leverages) {
      best = leverage > best ? leverage : best;
    }
    if (complete() || leverages[column] < PIVOT * best) {
      return;
    }
    for (int i = 0; i < basis.rows(); i++) {
      pivots.set(rank, i, basis.get(i, column));
    }
    for (int earlier = 0; earlier < rank; earlier++) {
      pivots.addRow(rank, -pivots.dotRows(rank, earlier), earlier);
    }
    pivots.scaleRow(rank, 1 / Math.sqrt(pivots.dotRows(rank, rank)));
    double[] along = pivots.selectRows(new int[] {rank++}, 1).times(basis).data();
    for (int i = 0; i < leverages.length; i++) {
      leverages[i] -= along[i] * along[i];
    }
  }

  /**
   * The least-squares map from a row's values at the columns to its first so many coordinates. This
   * QR runs on the vector loops: that of Commons Math took a tenth of a first plan, most of it to
   * compile.
   */
  public Matrix coordinates(int count) {
    Matrix chosen = basis.selectColumns(columns);
    Matrix inverse = LowRank.orthonormal(basis.selectColumns(columns));
    Matrix triangle = inverse.times(chosen.transpose());
    for (int i = inverse.rows() - 1; i >= 0; i--) {
      for (int j = i + 1; j < inverse.rows(); j++) {
        inverse.addRow(i, -triangle.get(i, j), j);
      }
      inverse.scaleRow(i, 1 / triangle.get(i, i));
    }
    return inverse.corner(count, columns.length).transpose();
  }
}
