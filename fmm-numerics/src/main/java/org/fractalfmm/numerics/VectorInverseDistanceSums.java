package org.fractalfmm.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static org.fractalfmm.numerics.Backend.PAD;
import static org.fractalfmm.numerics.Lanes.LANES;
import static org.fractalfmm.numerics.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;

/**
 * The roots are those of {@link LaneFunctions}. Some rows take the divider and the others the FMA
 * pipes, so that both work. The loops share no method, because a vector that crosses a call which
 * the JIT declines to inline is boxed. It also declines once a method has grown too large, so none
 * takes more than two rows at a time.
 *
 * <p>A zero square s gives a zero root without a mask. The divider computes sqrt(s) / (s + tiny).
 * The other way is a seed y times a cubic in t = s y^2, where t is either near 1 or 0. That cubic
 * is divided by GAIN to make its constant term 1/2, which is then had from the bits of t.
 */
final class VectorInverseDistanceSums implements InverseDistanceSums {
  private static final double GAIN = 2 * LaneFunctions.ROOT_0;

  private static final LongVector SEEDS =
      LongVector.broadcast(SPECIES.withLanes(long.class), LaneFunctions.ROOT_SEED);
  private static final LongVector HALF_BITS = broadcast(SPECIES, 0.5).reinterpretAsLongs();
  private static final DoubleVector C1 = broadcast(SPECIES, LaneFunctions.ROOT_1 / GAIN);
  private static final DoubleVector C2 = broadcast(SPECIES, LaneFunctions.ROOT_2 / GAIN);
  private static final DoubleVector C3 = broadcast(SPECIES, LaneFunctions.ROOT_3 / GAIN);
  private static final DoubleVector NEWTON_0 = broadcast(SPECIES, 1.5 * GAIN);
  private static final DoubleVector NEWTON_1 = broadcast(SPECIES, -0.5 * GAIN * GAIN * GAIN);
  private static final DoubleVector ZERO = broadcast(SPECIES, 0);

  private static final DoubleVector TINY = broadcast(SPECIES, 1e-300);

  @Override
  public void values(Operands tile, int row, int from, int to, double[][] back) {
    twoValues(tile, row, from, to, back);
    twoValues(tile, row + 2, from, to, back);
  }

  private static void twoValues(Operands tile, int row, int from, int to, double[][] back) {
    double[] xs = tile.sources()[0];
    double[] ys = tile.sources()[1];
    double[] zs = tile.sources()[2];
    double[] qs = tile.charges()[0];
    double[][] sums = tile.sums();
    double[] us = back[0];
    DoubleVector x0 = broadcast(SPECIES, tile.targets()[0][row]);
    DoubleVector y0 = broadcast(SPECIES, tile.targets()[1][row]);
    DoubleVector z0 = broadcast(SPECIES, tile.targets()[2][row]);
    DoubleVector q0 = broadcast(SPECIES, tile.targetCharges()[0][row]);
    DoubleVector u0 = fromArray(SPECIES, sums[0], row * PAD);
    DoubleVector x1 = broadcast(SPECIES, tile.targets()[0][row + 1]);
    DoubleVector y1 = broadcast(SPECIES, tile.targets()[1][row + 1]);
    DoubleVector z1 = broadcast(SPECIES, tile.targets()[2][row + 1]);
    DoubleVector q1 = broadcast(SPECIES, tile.targetCharges()[0][row + 1]);
    DoubleVector u1 = fromArray(SPECIES, sums[0], (row + 1) * PAD);
    for (int j = from; j < to; j += LANES) {
      DoubleVector x = fromArray(SPECIES, xs, j);
      DoubleVector y = fromArray(SPECIES, ys, j);
      DoubleVector z = fromArray(SPECIES, zs, j);
      DoubleVector q = fromArray(SPECIES, qs, j);
      DoubleVector dx0 = x0.sub(x);
      DoubleVector dy0 = y0.sub(y);
      DoubleVector dz0 = z0.sub(z);
      DoubleVector s0 = dx0.fma(dx0, dy0.fma(dy0, dz0.mul(dz0)));
      DoubleVector dx1 = x1.sub(x);
      DoubleVector dy1 = y1.sub(y);
      DoubleVector dz1 = z1.sub(z);
      DoubleVector s1 = dx1.fma(dx1, dy1.fma(dy1, dz1.mul(dz1)));
      DoubleVector k0 = s0.sqrt().div(s0.add(TINY));
      u0 = k0.fma(q, u0);
      DoubleVector k1 = s1.sqrt().div(s1.add(TINY));
      u1 = k1.fma(q, u1);
      k1.fma(q1, k0.fma(q0, fromArray(SPECIES, us, j))).intoArray(us, j);
    }
    u0.intoArray(sums[0], row * PAD);
    u1.intoArray(sums[0], (row + 1) * PAD);
  }

  @Override
  public void fineValues(Operands tile, int row, int from, int to, double[][] back) {
    twoFineValues(tile, row, from, to, back);
    twoFineValues(tile, row + 2, from, to, back);
  }

  private static void twoFineValues(Operands tile, int row, int from, int to, double[][] back) {
    double[] xs = tile.sources()[0];
    double[] ys = tile.sources()[1];
    double[] zs = tile.sources()[2];
    double[] qs = tile.charges()[0];
    double[][] sums = tile.sums();
    double[] us = back[0];
    DoubleVector x0 = broadcast(SPECIES, tile.targets()[0][row]);
    DoubleVector y0 = broadcast(SPECIES, tile.targets()[1][row]);
    DoubleVector z0 = broadcast(SPECIES, tile.targets()[2][row]);
    DoubleVector q0 = broadcast(SPECIES, tile.targetCharges()[0][row]);
    DoubleVector u0 = fromArray(SPECIES, sums[0], row * PAD);
    DoubleVector x1 = broadcast(SPECIES, tile.targets()[0][row + 1]);
    DoubleVector y1 = broadcast(SPECIES, tile.targets()[1][row + 1]);
    DoubleVector z1 = broadcast(SPECIES, tile.targets()[2][row + 1]);
    DoubleVector q1 = broadcast(SPECIES, tile.targetCharges()[0][row + 1]);
    DoubleVector u1 = fromArray(SPECIES, sums[0], (row + 1) * PAD);
    for (int j = from; j < to; j += LANES) {
      DoubleVector x = fromArray(SPECIES, xs, j);
      DoubleVector y = fromArray(SPECIES, ys, j);
      DoubleVector z = fromArray(SPECIES, zs, j);
      DoubleVector q = fromArray(SPECIES, qs, j);
      DoubleVector dx0 = x0.sub(x);
      DoubleVector dy0 = y0.sub(y);
      DoubleVector dz0 = z0.sub(z);
      DoubleVector s0 = dx0.fma(dx0, dy0.fma(dy0, dz0.mul(dz0)));
      DoubleVector dx1 = x1.sub(x);
      DoubleVector dy1 = y1.sub(y);
      DoubleVector dz1 = z1.sub(z);
      DoubleVector s1 = dx1.fma(dx1, dy1.fma(dy1, dz1.mul(dz1)));
      DoubleVector k0 = s0.sqrt().div(s0.add(TINY));
      u0 = k0.fma(q, u0);
      DoubleVector k1 = SEEDS.sub(s1.reinterpretAsLongs().lanewise(LSHR, 1)).reinterpretAsDoubles();
      DoubleVector t1 = s1.mul(k1).mul(k1);
      DoubleVector c1 = t1.reinterpretAsLongs().and(HALF_BITS).reinterpretAsDoubles();
      k1 = t1.fma(C3, C2).fma(t1, C1).fma(t1, c1).mul(k1);
      k1 = s1.mul(k1).mul(k1).fma(NEWTON_1, NEWTON_0).mul(k1);
      u1 = k1.fma(q, u1);
      k1.fma(q1, k0.fma(q0, fromArray(SPECIES, us, j))).intoArray(us, j);
    }
    u0.intoArray(sums[0], row * PAD);
    u1.intoArray(sums[0], (row + 1) * PAD);
  }

  @Override
  public void valuesAndGradients(Operands tile, int row, int from, int to, double[][] back) {
    twoGradients(tile, row, from, to, back);
    twoGradients(tile, row + 2, from, to, back);
  }

  private static void twoGradients(Operands tile, int row, int from, int to, double[][] back) {
    double[] xs = tile.sources()[0];
    double[] ys = tile.sources()[1];
    double[] zs = tile.sources()[2];
    double[] qs = tile.charges()[0];
    double[][] sums = tile.sums();
    double[] us = back[0];
    double[] gxs = back[1];
    double[] gys = back[2];
    double[] gzs = back[3];
    DoubleVector x0 = broadcast(SPECIES, tile.targets()[0][row]);
    DoubleVector y0 = broadcast(SPECIES, tile.targets()[1][row]);
    DoubleVector z0 = broadcast(SPECIES, tile.targets()[2][row]);
    DoubleVector q0 = broadcast(SPECIES, tile.targetCharges()[0][row]);
    DoubleVector u0 = fromArray(SPECIES, sums[0], row * PAD);
    DoubleVector gx0 = fromArray(SPECIES, sums[1], row * PAD);
    DoubleVector gy0 = fromArray(SPECIES, sums[2], row * PAD);
    DoubleVector gz0 = fromArray(SPECIES, sums[3], row * PAD);
    DoubleVector x1 = broadcast(SPECIES, tile.targets()[0][row + 1]);
    DoubleVector y1 = broadcast(SPECIES, tile.targets()[1][row + 1]);
    DoubleVector z1 = broadcast(SPECIES, tile.targets()[2][row + 1]);
    DoubleVector q1 = broadcast(SPECIES, tile.targetCharges()[0][row + 1]);
    DoubleVector u1 = fromArray(SPECIES, sums[0], (row + 1) * PAD);
    DoubleVector gx1 = fromArray(SPECIES, sums[1], (row + 1) * PAD);
    DoubleVector gy1 = fromArray(SPECIES, sums[2], (row + 1) * PAD);
    DoubleVector gz1 = fromArray(SPECIES, sums[3], (row + 1) * PAD);
    for (int j = from; j < to; j += LANES) {
      DoubleVector x = fromArray(SPECIES, xs, j);
      DoubleVector y = fromArray(SPECIES, ys, j);
      DoubleVector z = fromArray(SPECIES, zs, j);
      DoubleVector q = fromArray(SPECIES, qs, j);
      DoubleVector dx0 = x0.sub(x);
      DoubleVector dy0 = y0.sub(y);
      DoubleVector dz0 = z0.sub(z);
      DoubleVector s0 = dx0.fma(dx0, dy0.fma(dy0, dz0.mul(dz0)));
      DoubleVector dx1 = x1.sub(x);
      DoubleVector dy1 = y1.sub(y);
      DoubleVector dz1 = z1.sub(z);
      DoubleVector s1 = dx1.fma(dx1, dy1.fma(dy1, dz1.mul(dz1)));
      DoubleVector k0 = s0.sqrt().div(s0.add(TINY));
      u0 = k0.fma(q, u0);
      DoubleVector k1 = s1.sqrt().div(s1.add(TINY));
      u1 = k1.fma(q, u1);
      k1.fma(q1, k0.fma(q0, fromArray(SPECIES, us, j))).intoArray(us, j);
      DoubleVector minusQ = ZERO.sub(q);
      DoubleVector cube0 = k0.mul(k0).mul(k0);
      DoubleVector pull0 = cube0.mul(minusQ);
      DoubleVector push0 = cube0.mul(q0);
      gx0 = pull0.fma(dx0, gx0);
      gy0 = pull0.fma(dy0, gy0);
      gz0 = pull0.fma(dz0, gz0);
      DoubleVector cube1 = k1.mul(k1).mul(k1);
      DoubleVector pull1 = cube1.mul(minusQ);
      DoubleVector push1 = cube1.mul(q1);
      gx1 = pull1.fma(dx1, gx1);
      gy1 = pull1.fma(dy1, gy1);
      gz1 = pull1.fma(dz1, gz1);
      push1.fma(dx1, push0.fma(dx0, fromArray(SPECIES, gxs, j))).intoArray(gxs, j);
      push1.fma(dy1, push0.fma(dy0, fromArray(SPECIES, gys, j))).intoArray(gys, j);
      push1.fma(dz1, push0.fma(dz0, fromArray(SPECIES, gzs, j))).intoArray(gzs, j);
    }
    u0.intoArray(sums[0], row * PAD);
    gx0.intoArray(sums[1], row * PAD);
    gy0.intoArray(sums[2], row * PAD);
    gz0.intoArray(sums[3], row * PAD);
    u1.intoArray(sums[0], (row + 1) * PAD);
    gx1.intoArray(sums[1], (row + 1) * PAD);
    gy1.intoArray(sums[2], (row + 1) * PAD);
    gz1.intoArray(sums[3], (row + 1) * PAD);
  }

  @Override
  public void tensors(Operands tile, double outer, int row, int from, int to, double[][] back) {
    for (int i = row; i < row + ROWS; i++) {
      oneTensor(tile, outer, i, from, to, back);
    }
  }

  private static void oneTensor(
      Operands tile, double outer, int row, int from, int to, double[][] back) {
    double[] xs = tile.sources()[0];
    double[] ys = tile.sources()[1];
    double[] zs = tile.sources()[2];
    double[] qxs = tile.charges()[0];
    double[] qys = tile.charges()[1];
    double[] qzs = tile.charges()[2];
    double[] uxs = back[0];
    double[] uys = back[1];
    double[] uzs = back[2];
    double[][] sums = tile.sums();
    DoubleVector outers = broadcast(SPECIES, outer);
    DoubleVector x = broadcast(SPECIES, tile.targets()[0][row]);
    DoubleVector y = broadcast(SPECIES, tile.targets()[1][row]);
    DoubleVector z = broadcast(SPECIES, tile.targets()[2][row]);
    DoubleVector px = broadcast(SPECIES, tile.targetCharges()[0][row]);
    DoubleVector py = broadcast(SPECIES, tile.targetCharges()[1][row]);
    DoubleVector pz = broadcast(SPECIES, tile.targetCharges()[2][row]);
    DoubleVector ux = fromArray(SPECIES, sums[0], row * PAD);
    DoubleVector uy = fromArray(SPECIES, sums[1], row * PAD);
    DoubleVector uz = fromArray(SPECIES, sums[2], row * PAD);
    for (int j = from; j < to; j += LANES) {
      DoubleVector dx = x.sub(fromArray(SPECIES, xs, j));
      DoubleVector dy = y.sub(fromArray(SPECIES, ys, j));
      DoubleVector dz = z.sub(fromArray(SPECIES, zs, j));
      DoubleVector s = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
      DoubleVector k = s.sqrt().div(s.add(TINY));
      DoubleVector weight = k.mul(k).mul(outers);
      DoubleVector qx = fromArray(SPECIES, qxs, j);
      DoubleVector qy = fromArray(SPECIES, qys, j);
      DoubleVector qz = fromArray(SPECIES, qzs, j);
      DoubleVector pull = dx.fma(qx, dy.fma(qy, dz.mul(qz))).mul(weight);
      ux = pull.fma(dx, qx).fma(k, ux);
      uy = pull.fma(dy, qy).fma(k, uy);
      uz = pull.fma(dz, qz).fma(k, uz);
      DoubleVector push = dx.fma(px, dy.fma(py, dz.mul(pz))).mul(weight);
      push.fma(dx, px).fma(k, fromArray(SPECIES, uxs, j)).intoArray(uxs, j);
      push.fma(dy, py).fma(k, fromArray(SPECIES, uys, j)).intoArray(uys, j);
      push.fma(dz, pz).fma(k, fromArray(SPECIES, uzs, j)).intoArray(uzs, j);
    }
    ux.intoArray(sums[0], row * PAD);
    uy.intoArray(sums[1], row * PAD);
    uz.intoArray(sums[2], row * PAD);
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
    for (int i = row; i < row + ROWS; i++) {
      oneSeries(tile, series, i, from, to, back[0], closeness);
    }
  }

  private static void oneSeries(
      Operands tile, Series series, int row, int from, int to, double[] us, double[] closeness) {
    double[] xs = tile.sources()[0];
    double[] ys = tile.sources()[1];
    double[] zs = tile.sources()[2];
    double[] qs = tile.charges()[0];

    DoubleVector singular = broadcast(SPECIES, (double) series.pole());
    DoubleVector regular = broadcast(SPECIES, 1.0 - series.pole());
    DoubleVector c0 = broadcast(SPECIES, series.term(0));
    DoubleVector c1 = broadcast(SPECIES, series.term(1));
    DoubleVector c2 = broadcast(SPECIES, series.term(2));
    DoubleVector c3 = broadcast(SPECIES, series.term(3));
    DoubleVector c4 = broadcast(SPECIES, series.term(4));
    DoubleVector c5 = broadcast(SPECIES, series.term(5));
    DoubleVector c6 = broadcast(SPECIES, series.term(6));
    DoubleVector c7 = broadcast(SPECIES, series.term(7));
    DoubleVector c8 = broadcast(SPECIES, series.term(8));
    DoubleVector c9 = broadcast(SPECIES, series.term(9));
    DoubleVector c10 = broadcast(SPECIES, series.term(10));
    DoubleVector c11 = broadcast(SPECIES, series.term(11));

    DoubleVector x = broadcast(SPECIES, tile.targets()[0][row]);
    DoubleVector y = broadcast(SPECIES, tile.targets()[1][row]);
    DoubleVector z = broadcast(SPECIES, tile.targets()[2][row]);
    DoubleVector q = broadcast(SPECIES, tile.targetCharges()[0][row]);
    DoubleVector u = fromArray(SPECIES, tile.sums()[0], row * PAD);
    DoubleVector close = fromArray(SPECIES, closeness, 0);
    for (int j = from; j < to; j += LANES) {
      DoubleVector dx = x.sub(fromArray(SPECIES, xs, j));
      DoubleVector dy = y.sub(fromArray(SPECIES, ys, j));
      DoubleVector dz = z.sub(fromArray(SPECIES, zs, j));
      DoubleVector s = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
      DoubleVector r = s.sqrt();
      DoubleVector inverse = r.div(s.add(TINY));
      close = inverse.fma(inverse, close);

      DoubleVector even = s.fma(c10, c8).fma(s, c6).fma(s, c4).fma(s, c2).fma(s, c0);
      DoubleVector odd = s.fma(c11, c9).fma(s, c7).fma(s, c5).fma(s, c3).fma(s, c1);
      DoubleVector k = odd.fma(r, even).mul(inverse.fma(singular, regular));
      u = k.fma(fromArray(SPECIES, qs, j), u);
      k.fma(q, fromArray(SPECIES, us, j)).intoArray(us, j);
    }
    u.intoArray(tile.sums()[0], row * PAD);
    close.intoArray(closeness, 0);
  }
}
