package org.fractalfmm.numerics;

import static org.fractalfmm.numerics.Backend.PAD;
import static org.fractalfmm.numerics.Lanes.LANES;
import static org.fractalfmm.numerics.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** Vectors run along the sources. The four rows are written out to stay in registers. */
final class VectorPairSums implements PairSums {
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
    double[] xs = sources[0];
    double[] ys = sources[1];
    double[] zs = sources[2];
    DoubleVector x0 = DoubleVector.broadcast(SPECIES, targets[0][row]);
    DoubleVector y0 = DoubleVector.broadcast(SPECIES, targets[1][row]);
    DoubleVector z0 = DoubleVector.broadcast(SPECIES, targets[2][row]);
    DoubleVector x1 = DoubleVector.broadcast(SPECIES, targets[0][row + 1]);
    DoubleVector y1 = DoubleVector.broadcast(SPECIES, targets[1][row + 1]);
    DoubleVector z1 = DoubleVector.broadcast(SPECIES, targets[2][row + 1]);
    DoubleVector x2 = DoubleVector.broadcast(SPECIES, targets[0][row + 2]);
    DoubleVector y2 = DoubleVector.broadcast(SPECIES, targets[1][row + 2]);
    DoubleVector z2 = DoubleVector.broadcast(SPECIES, targets[2][row + 2]);
    DoubleVector x3 = DoubleVector.broadcast(SPECIES, targets[0][row + 3]);
    DoubleVector y3 = DoubleVector.broadcast(SPECIES, targets[1][row + 3]);
    DoubleVector z3 = DoubleVector.broadcast(SPECIES, targets[2][row + 3]);
    DoubleVector limit = DoubleVector.broadcast(SPECIES, closeBelow);
    int found = 0;
    for (int j = 0; j < width; j += LANES) {
      DoubleVector x = DoubleVector.fromArray(SPECIES, xs, column + j);
      DoubleVector y = DoubleVector.fromArray(SPECIES, ys, column + j);
      DoubleVector z = DoubleVector.fromArray(SPECIES, zs, column + j);
      DoubleVector dx0 = x0.sub(x);
      DoubleVector dy0 = y0.sub(y);
      DoubleVector dz0 = z0.sub(z);
      DoubleVector s0 = dx0.fma(dx0, dy0.fma(dy0, dz0.mul(dz0)));
      s0.intoArray(tile, j);
      DoubleVector dx1 = x1.sub(x);
      DoubleVector dy1 = y1.sub(y);
      DoubleVector dz1 = z1.sub(z);
      DoubleVector s1 = dx1.fma(dx1, dy1.fma(dy1, dz1.mul(dz1)));
      s1.intoArray(tile, width + j);
      DoubleVector dx2 = x2.sub(x);
      DoubleVector dy2 = y2.sub(y);
      DoubleVector dz2 = z2.sub(z);
      DoubleVector s2 = dx2.fma(dx2, dy2.fma(dy2, dz2.mul(dz2)));
      s2.intoArray(tile, 2 * width + j);
      DoubleVector dx3 = x3.sub(x);
      DoubleVector dy3 = y3.sub(y);
      DoubleVector dz3 = z3.sub(z);
      DoubleVector s3 = dx3.fma(dx3, dy3.fma(dy3, dz3.mul(dz3)));
      s3.intoArray(tile, 3 * width + j);
      // The sign of square - limit marks a close pair. x86 has no masks of two lanes.
      LongVector signs =
          s0.sub(limit)
              .reinterpretAsLongs()
              .or(s1.sub(limit).reinterpretAsLongs())
              .or(s2.sub(limit).reinterpretAsLongs().or(s3.sub(limit).reinterpretAsLongs()));
      if (LANES == 2
          ? (signs.lane(0) | signs.lane(1)) < 0
          : signs.compare(VectorOperators.LT, 0).anyTrue()) {
        close[found++] = j & -PAD;
      }
    }
    return found;
  }

  @Override
  public void differences(
      double[] targets, int row, double[] sources, int column, int width, double[] tile) {
    for (int i = 0; i < ROWS; i++) {
      DoubleVector target = DoubleVector.broadcast(SPECIES, targets[row + i]);
      for (int j = 0; j < width; j += LANES) {
        target
            .sub(DoubleVector.fromArray(SPECIES, sources, column + j))
            .intoArray(tile, i * width + j);
      }
    }
  }

  @Override
  public void collect(
      double[] tile, int row, int column, int width, double[] charges, double[] sums) {
    DoubleVector s0 = DoubleVector.fromArray(SPECIES, sums, row * PAD);
    DoubleVector s1 = DoubleVector.fromArray(SPECIES, sums, (row + 1) * PAD);
    DoubleVector s2 = DoubleVector.fromArray(SPECIES, sums, (row + 2) * PAD);
    DoubleVector s3 = DoubleVector.fromArray(SPECIES, sums, (row + 3) * PAD);
    for (int j = 0; j < width; j += LANES) {
      DoubleVector q = DoubleVector.fromArray(SPECIES, charges, column + j);
      s0 = DoubleVector.fromArray(SPECIES, tile, j).fma(q, s0);
      s1 = DoubleVector.fromArray(SPECIES, tile, width + j).fma(q, s1);
      s2 = DoubleVector.fromArray(SPECIES, tile, 2 * width + j).fma(q, s2);
      s3 = DoubleVector.fromArray(SPECIES, tile, 3 * width + j).fma(q, s3);
    }
    s0.intoArray(sums, row * PAD);
    s1.intoArray(sums, (row + 1) * PAD);
    s2.intoArray(sums, (row + 2) * PAD);
    s3.intoArray(sums, (row + 3) * PAD);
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
    DoubleVector s0 = DoubleVector.fromArray(SPECIES, sums, row * PAD);
    DoubleVector s1 = DoubleVector.fromArray(SPECIES, sums, (row + 1) * PAD);
    DoubleVector s2 = DoubleVector.fromArray(SPECIES, sums, (row + 2) * PAD);
    DoubleVector s3 = DoubleVector.fromArray(SPECIES, sums, (row + 3) * PAD);
    DoubleVector q0 = DoubleVector.broadcast(SPECIES, targetCharges[row]);
    DoubleVector q1 = DoubleVector.broadcast(SPECIES, targetCharges[row + 1]);
    DoubleVector q2 = DoubleVector.broadcast(SPECIES, targetCharges[row + 2]);
    DoubleVector q3 = DoubleVector.broadcast(SPECIES, targetCharges[row + 3]);
    for (int j = 0; j < width; j += LANES) {
      DoubleVector q = DoubleVector.fromArray(SPECIES, charges, column + j);
      DoubleVector k0 = DoubleVector.fromArray(SPECIES, tile, j);
      DoubleVector k1 = DoubleVector.fromArray(SPECIES, tile, width + j);
      DoubleVector k2 = DoubleVector.fromArray(SPECIES, tile, 2 * width + j);
      DoubleVector k3 = DoubleVector.fromArray(SPECIES, tile, 3 * width + j);
      s0 = k0.fma(q, s0);
      s1 = k1.fma(q, s1);
      s2 = k2.fma(q, s2);
      s3 = k3.fma(q, s3);
      DoubleVector back = DoubleVector.fromArray(SPECIES, sourceSums, column + j);
      k3.fma(q3, k2.fma(q2, k1.fma(q1, k0.fma(q0, back)))).intoArray(sourceSums, column + j);
    }
    s0.intoArray(sums, row * PAD);
    s1.intoArray(sums, (row + 1) * PAD);
    s2.intoArray(sums, (row + 2) * PAD);
    s3.intoArray(sums, (row + 3) * PAD);
  }
}
