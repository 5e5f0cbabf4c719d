package org.fractalfmm.numerics;

import java.util.Arrays;
import java.util.List;

/** A dense row-major matrix whose rows are padded with zeros, for the back end's products. */
public final class Matrix {
  private static final Products PRODUCTS = Backend.best().products();

  // The multiply-adds, and the rows, below which a part of a product is not worth a task.
  private static final int WORK_A_TASK = 1 << 21;
  private static final int FEWEST_ROWS = 16;

  private final int rows;
  private final int columns;
  private final int stride;
  private final double[] data;

  public Matrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    int width = Backend.padded(columns);
    // Rows a multiple of 1 KiB apart would compete for a few cache sets.
    this.stride = width > 0 && width % 128 == 0 ? width + Backend.PAD : width;
    this.data = new double[Math.multiplyExact(rows, stride)];
  }

  private Matrix(Matrix whole, int rows) {
    this.rows = rows;
    columns = whole.columns;
    stride = whole.stride;
    data = whole.data;
  }

  /** The rows of all the blocks, each of the given number of columns, one below the other. */
  public static Matrix stack(List<Matrix> blocks, int columns) {
    int rows = 0;
    for (Matrix block : blocks) {
      rows += block.rows;
    }
    Matrix all = new Matrix(rows, columns);
    int at = 0;
    for (Matrix block : blocks) {
      System.arraycopy(block.data, 0, all.data, at, block.rows * block.stride);
      at += block.rows * block.stride;
    }
    return all;
  }

  /** The starts of rows that are evenly spaced. */
  public static int[] starts(int count, int stride) {
    return starts(count, stride, 0);
  }

  /** Likewise, from a first one on. */
  public static int[] starts(int count, int stride, int first) {
    int[] starts = new int[count];
    for (int i = 0; i < count; i++) {
      starts[i] = first + i * stride;
    }
    return starts;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  /** The columns with their padding. */
  public int width() {
    return Backend.padded(columns);
  }

  /** The numbers themselves, in which each row begins at its {@link #rowStarts}. */
  public double[] data() {
    return data;
  }

  public int[] rowStarts() {
    return starts(rows, stride);
  }

  public double get(int row, int column) {
    return data[row * stride + column];
  }

  public void set(int row, int column, double value) {
    data[row * stride + column] = value;
  }

  /** Copies values into part of a row. */
  public void set(int row, int column, double[] values, int from, int count) {
    System.arraycopy(values, from, data, row * stride + column, count);
  }

  public Matrix times(Matrix right) {
    Matrix product = new Matrix(rows, right.columns);
    product.addProduct(this, right);
    return product;
  }

  /** As {@link #times(Matrix)}, to the same bits, with the rows shared among tasks. */
  public Matrix times(Matrix right, Tasks tasks) {
    Matrix product = new Matrix(rows, right.columns);
    product.addProduct(this, right, tasks);
    return product;
  }

  void addProduct(Matrix left, Matrix right, Tasks tasks) {
    long work = Math.max(1, (long) right.rows * right.columns);
    int block =
        Backend.padded((int) Math.min(rows + 1L, Math.max(FEWEST_ROWS, WORK_A_TASK / work)));
    int[] from = starts(rows, left.stride);
    int[] to = starts(rows, stride);
    tasks.forEach(
        (rows + block - 1) / block,
        task -> {
          int first = task * block;
          int end = Math.min(rows, first + block);
          right.multiplyRows(
              end - first,
              left.data,
              Arrays.copyOfRange(from, first, end),
              data,
              Arrays.copyOfRange(to, first, end));
        });
  }

  /** Adds left times right to this matrix. */
  public void addProduct(Matrix left, Matrix right) {
    right.multiplyRows(rows, left.data, starts(rows, left.stride), data, starts(rows, stride));
  }

  /** Adds scattered rows of a, times this matrix, to scattered rows of c of {@link #width}. */
  public void multiplyRows(int count, double[] a, int[] aRows, double[] c, int[] cRows) {
    PRODUCTS.multiplyAdd(count, rows, width(), a, aRows, data, 0, stride, c, cRows);
  }

  public Matrix transpose() {
    Matrix result = new Matrix(columns, rows);
    for (int first = 0; first < rows; first += Backend.PAD) {
      int end = Math.min(first + Backend.PAD, rows);
      for (int column = 0; column < columns; column++) {
        for (int row = first; row < end; row++) {
          result.data[column * result.stride + row] = data[row * stride + column];
        }
      }
    }
    return result;
  }

  /** Orthonormal rows, followed by as many more as make them a whole basis. */
  public Matrix completed() {
    if (rows == columns) {
      return this;
    }
    Matrix identity = new Matrix(columns, columns);
    for (int i = 0; i < columns; i++) {
      identity.set(i, i, 1);
    }
    return LowRank.orthonormal(stack(List.of(this, identity), columns)).topRows(columns);
  }

  /** A view of the first rows. */
  public Matrix topRows(int count) {
    return new Matrix(this, count);
  }

  /** A copy of the top left corner. */
  public Matrix corner(int rowCount, int columnCount) {
    Matrix corner = new Matrix(rowCount, columnCount);
    for (int row = 0; row < rowCount; row++) {
      corner.set(row, 0, data, row * stride, columnCount);
    }
    return corner;
  }

  /** A copy of the given rows. */
  public Matrix selectRows(int[] which, int count) {
    Matrix result = new Matrix(count, columns);
    for (int i = 0; i < count; i++) {
      System.arraycopy(data, which[i] * stride, result.data, i * stride, stride);
    }
    return result;
  }

  /** A copy of the given columns. */
  public Matrix selectColumns(int[] which) {
    Matrix result = new Matrix(rows, which.length);
    for (int row = 0; row < rows; row++) {
      for (int i = 0; i < which.length; i++) {
        result.set(row, i, get(row, which[i]));
      }
    }
    return result;
  }

  /** Negates this matrix in place, and returns it. */
  Matrix negate() {
    for (int row = 0; row < rows; row++) {
      addRow(row, -2, row);
    }
    return this;
  }

  public void scaleRow(int row, double factor) {
    for (int i = row * stride, end = i + columns; i < end; i++) {
      data[i] *= factor;
    }
  }

  /** Writes the rows one after the other, each of {@link #width} and times a factor of its own. */
  public void copyScalingRows(double[] factors, double[] out) {
    int width = width();
    Arrays.fill(out, 0, rows * width, 0);
    for (int row = 0; row < rows; row++) {
      PRODUCTS.addScaled(width, factors[row], data, row * stride, out, row * width);
    }
  }

  /** As {@link #copyScalingRows}, with a factor for each column. */
  public void copyScalingColumns(double[] factors, double[] out) {
    int width = width();
    Arrays.fill(out, 0, rows * width, 0);
    for (int row = 0; row < rows; row++) {
      PRODUCTS.addProducts(width, data, row * stride, factors, 0, out, row * width);
    }
  }

  /** The rows one after the other, times a factor, each padded to a width. */
  public float[] toFloats(double factor, int width) {
    float[] floats = new float[rows * width];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        floats[row * width + column] = (float) (factor * data[row * stride + column]);
      }
    }
    return floats;
  }

  /** The Frobenius norm. */
  public double norm() {
    return Math.sqrt(PRODUCTS.dot(rows * stride, data, 0, data, 0));
  }

  /** Adds a multiple of one row to another. */
  void addRow(int to, double factor, int from) {
    PRODUCTS.addScaled(width(), factor, data, from * stride, data, to * stride);
  }

  public double dotRows(int first, int second) {
    return PRODUCTS.dot(width(), data, first * stride, data, second * stride);
  }
}
