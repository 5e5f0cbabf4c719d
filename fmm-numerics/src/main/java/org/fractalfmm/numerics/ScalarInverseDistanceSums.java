package org.fractalfmm.numerics;

final class ScalarInverseDistanceSums implements InverseDistanceSums {
  @Override
  public void values(Operands tile, int row, int from, int to, double[][] back) {
    sum(tile, row, from, to, back, 0);
  }

  @Override
  public void fineValues(Operands tile, int row, int from, int to, double[][] back) {
    sum(tile, row, from, to, back, 0);
  }

  @Override
  public void roughValues(Operands tile, int row, int from, int to, double[][] back) {
    sum(tile, row, from, to, back, 0);
  }

  @Override
  public void valuesAndGradients(Operands tile, int row, int from, int to, double[][] back) {
    sum(tile, row, from, to, back, 3);
  }

  private static void sum(
      Operands tile, int row, int from, int to, double[][] back, int derivatives) {
    double[][] targets = tile.targets();
    double[][] sources = tile.sources();
    for (int i = row; i < row + ROWS; i++) {
      double charge = tile.targetCharges()[i];
      double sum = 0;
      for (int j = from; j < to; j++) {
        double dx = targets[0][i] - sources[0][j];
        double dy = targets[1][i] - sources[1][j];
        double dz = targets[2][i] - sources[2][j];
        double square = dx * dx + dy * dy + dz * dz;
        double k = square == 0 ? 0 : 1 / Math.sqrt(square);
        sum += k * tile.charges()[j];
        back[0][j] += k * charge;
        for (int axis = 0; axis < derivatives; axis++) {
          double slope = k * k * k * (targets[axis][i] - sources[axis][j]);
          tile.sums()[1 + axis][i * Backend.PAD] -= slope * tile.charges()[j];
          back[1 + axis][j] += slope * charge;
        }
      }
      tile.sums()[0][i * Backend.PAD] += sum;
    }
  }
}
