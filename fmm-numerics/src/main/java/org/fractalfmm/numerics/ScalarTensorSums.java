package org.fractalfmm.numerics;

import org.fractalfmm.numerics.InverseDistanceSums.Operands;

final class ScalarTensorSums implements TensorSums {
  private static final int[] ROWS = {0, 1, 2, 0, 0, 1};
  private static final int[] COLUMNS = {0, 1, 2, 1, 2, 2};

  @Override
  public void hessians(Operands tile, double[] sources, int row, int from, int to, double[] back) {
    double[] u = new double[3];
    for (int i = row; i < row + InverseDistanceSums.ROWS; i++) {
      for (int j = from; j < to; j++) {
        double r = direction(tile, sources, i, j, u);
        double k = r == 0 ? 0 : 1 / r;
        double q = sources[3 * PLANE + j];
        double p = tile.targetCharges()[0][i];
        tile.sums()[0][i * Backend.PAD] += k * q;
        back[j] += k * p;
        for (int axis = 0; axis < 3; axis++) {
          tile.sums()[1 + axis][i * Backend.PAD] -= k * k * u[axis] * q;
          back[(1 + axis) * PLANE + j] += k * k * u[axis] * p;
        }
        for (int entry = 0; entry < 6; entry += entry == 1 ? 2 : 1) {
          double second =
              k * k * k * (3 * u[ROWS[entry]] * u[COLUMNS[entry]] - (entry < 3 ? 1 : 0));
          tile.sums()[4 + entry][i * Backend.PAD] += second * q;
          back[(4 + entry) * PLANE + j] += second * p;
        }
      }
    }
  }

  @Override
  public void stresslets(
      Operands tile, double[] sources, int row, int from, int to, double[] back) {
    double[] u = new double[3];
    for (int i = row; i < row + InverseDistanceSums.ROWS; i++) {
      for (int j = from; j < to; j++) {
        double r = direction(tile, sources, i, j, u);
        double pull = 0;
        double push = 0;
        for (int entry = 0; r > 0 && entry < 6; entry++) {
          double weight = (entry < 3 ? 1 : 2) * u[ROWS[entry]] * u[COLUMNS[entry]] / (r * r);
          pull += weight * sources[(3 + entry) * PLANE + j];
          push += weight * tile.targetCharges()[entry][i];
        }
        for (int axis = 0; axis < 3; axis++) {
          tile.sums()[axis][i * Backend.PAD] += pull * u[axis];
          back[axis * PLANE + j] -= push * u[axis];
        }
      }
    }
  }

  @Override
  public void mobilities(
      Operands tile, double[] sources, double radius, int row, int from, int to, double[] back) {
    double[] u = new double[3];
    double[][] p = tile.targetCharges();
    for (int i = row; i < row + InverseDistanceSums.ROWS; i++) {
      for (int j = from; j < to; j++) {
        double[] q = {sources[3 * PLANE + j], sources[4 * PLANE + j], sources[5 * PLANE + j]};
        double t = direction(tile, sources, i, j, u) / radius;
        double identity = (t < 2 ? 4.0 / 3 - 3 * t / 8 : (1 + 2 / (3 * t * t)) / t) / radius;
        double outer = (t < 2 ? t / 8 : (1 - 2 / (t * t)) / t) / radius;
        double pull = outer * (u[0] * q[0] + u[1] * q[1] + u[2] * q[2]);
        double push = outer * (u[0] * p[0][i] + u[1] * p[1][i] + u[2] * p[2][i]);
        for (int axis = 0; axis < 3; axis++) {
          tile.sums()[axis][i * Backend.PAD] += identity * q[axis] + pull * u[axis];
          back[axis * PLANE + j] += identity * p[axis][i] + push * u[axis];
        }
      }
    }
  }

  /** Writes the unit vector from a source to a target, or zeros, and returns their distance. */
  private static double direction(
      Operands tile, double[] sources, int target, int source, double[] u) {
    for (int axis = 0; axis < 3; axis++) {
      u[axis] = tile.targets()[axis][target] - sources[axis * PLANE + source];
    }
    double r = Math.sqrt(u[0] * u[0] + u[1] * u[1] + u[2] * u[2]);
    double inverse = r == 0 ? 0 : 1 / r;
    for (int axis = 0; axis < 3; axis++) {
      u[axis] *= inverse;
    }
    return r;
  }
}
