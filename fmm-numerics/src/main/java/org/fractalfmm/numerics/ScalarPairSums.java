package org.fractalfmm.numerics;

final class ScalarPairSums implements PairSums {
  @Override
  public int squares(
      double[][] targets,
      int row,
      double[][] sources,
      int column,
      int width,
      double[] tile,
      double closeBelow,
      int[] close) {
    int found = 0;
    for (int j = 0; j < width; j++) {
      boolean near = false;
      for (int i = 0; i < ROWS; i++) {
        double dx = targets[0][row + i] - sources[0][column + j];
        double dy = targets[1][row + i] - sources[1][column + j];
        double dz = targets[2][row + i] - sources[2][column + j];
        double square = dx * dx + dy * dy + dz * dz;
        tile[i * width + j] = square;
        near |= square < closeBelow;
      }
      if (near) {
        close[found++] = j & -Backend.PAD;
      }
    }
    return found;
  }

  @Override
  public void differences(
      double[] targets, int row, double[] sources, int column, int width, double[] tile) {
    for (int i = 0; i < ROWS; i++) {
      for (int j = 0; j < width; j++) {
        tile[i * width + j] = targets[row + i] - sources[column + j];
      }
    }
  }

  @Override
  public void collect(
      double[] tile, int row, int column, int width, double[] charges, double[] sums) {
    for (int i = 0; i < ROWS; i++) {
      double sum = 0;
      for (int j = 0; j < width; j++) {
        sum += tile[i * width + j] * charges[column + j];
      }
      sums[(row + i) * Backend.PAD] += sum;
    }
  }

  @Override
  public void exchange(
      double[] tile,
      int row,
      int column,
      int width,
      double[] charges,
      double[] sums,
      double[] targetCharges,
      double[] sourceSums) {
    collect(tile, row, column, width, charges, sums);
    for (int i = 0; i < ROWS; i++) {
      for (int j = 0; j < width; j++) {
        sourceSums[column + j] += tile[i * width + j] * targetCharges[row + i];
      }
    }
  }
}
