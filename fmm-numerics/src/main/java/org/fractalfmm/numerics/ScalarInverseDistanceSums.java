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
  public void valuesAndGradients(Operands tile, int row, int from, int to, double[][] back) {
    sum(tile, row, from, to, back, 3);
  }

  @Override
  public void tensors(Operands tile, double outer, int row, int from, int to, double[][] back) {
    double[][] p = tile.targetCharges();
    double[][] q = tile.charges();
    for (int i = row; i < row + ROWS; i++) {
      for (int j = from; j < to; j++) {
        double dx = tile.targets()[0][i] - tile.sources()[0][j];
        double dy = tile.targets()[1][i] - tile.sources()[1][j];
        double dz = tile.targets()[2][i] - tile.sources()[2][j];
        double square = dx * dx + dy * dy + dz * dz;
        double k = square == 0 ? 0 : 1 / Math.sqrt(square);
        double pull = outer * k * k * (dx * q[0][j] + dy * q[1][j] + dz * q[2][j]);
        double push = outer * k * k * (dx * p[0][i] + dy * p[1][i] + dz * p[2][i]);
        for (int axis = 0; axis < 3; axis++) {
          double d = axis == 0 ? dx : axis == 1 ? dy : dz;
          tile.sums()[axis][i * Backend.PAD] += k * (q[axis][j] + pull * d);
          back[axis][j] += k * (p[axis][i] + push * d);
        }
      }
    }
  }

  @Override
  public void series(
      Operands tile,
      Series series,
      int row,
      int from,
      int to,
      double[][] back,
      double[] closeness) {
    double[] coefficients = series.coefficients();
    for (int i = row; i < row + ROWS; i++) {
      for (int j = from; j < to; j++) {
        double dx = tile.targets()[0][i] - tile.sources()[0][j];
        double dy = tile.targets()[1][i] - tile.sources()[1][j];
        double dz = tile.targets()[2][i] - tile.sources()[2][j];
        double r = Math.sqrt(dx * dx + dy * dy + dz * dz);
        double inverse = r == 0 ? 0 : 1 / r;
        double k = 0;
        for (int power = coefficients.length - 1; power >= 0; power--) {
          k = k * r + coefficients[power];
        }
        k *= series.pole() == 0 ? 1 : inverse;
        closeness[0] += inverse * inverse;
        tile.sums()[0][i * Backend.PAD] += k * tile.charges()[0][j];
        back[0][j] += k * tile.targetCharges()[0][i];
      }
    }
  }

  private static void sum(
      Operands tile, int row, int from, int to, double[][] back, int derivatives) {
    double[][] targets = tile.targets();
    double[][] sources = tile.sources();
    for (int i = row; i < row + ROWS; i++) {
      double charge = tile.targetCharges()[0][i];
      double sum = 0;
      for (int j = from; j < to; j++) {
        double dx = targets[0][i] - sources[0][j];
        double dy = targets[1][i] - sources[1][j];
        double dz = targets[2][i] - sources[2][j];
        double square = dx * dx + dy * dy + dz * dz;
        double k = square == 0 ? 0 : 1 / Math.sqrt(square);
        sum += k * tile.charges()[0][j];
        back[0][j] += k * charge;
        for (int axis = 0; axis < derivatives; axis++) {
          double slope = k * k * k * (targets[axis][i] - sources[axis][j]);
          tile.sums()[1 + axis][i * Backend.PAD] -= slope * tile.charges()[0][j];
          back[1 + axis][j] += slope * charge;
        }
      }
      tile.sums()[0][i * Backend.PAD] += sum;
    }
  }
}
