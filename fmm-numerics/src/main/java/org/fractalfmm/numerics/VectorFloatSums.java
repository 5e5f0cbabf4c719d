package org.fractalfmm.numerics;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static org.fractalfmm.numerics.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;

/** The loops share no method, for the reason given in {@link VectorInverseDistanceSums}. */
final class VectorFloatSums implements FloatSums {

  private static final int WIDTH = FLOATS.length();
  private static final FloatVector ZERO = broadcast(FLOATS, 0f);
  private static final FloatVector ONE = broadcast(FLOATS, 1f);

  @Override
  public int lanes() {
    return WIDTH;
  }

  @Override
  public void floatValues(FloatTile tile, int row, int from, int to) {
    float[] xs = tile.sources()[0];
    float[] ys = tile.sources()[1];
    float[] zs = tile.sources()[2];
    float[] xTails = tile.sources()[3];
    float[] yTails = tile.sources()[4];
    float[] zTails = tile.sources()[5];
    float[] qs = tile.charges()[0];
    float[] us = tile.back()[0];
    FloatVector x = broadcast(FLOATS, tile.targets()[0][row]);
    FloatVector y = broadcast(FLOATS, tile.targets()[1][row]);
    FloatVector z = broadcast(FLOATS, tile.targets()[2][row]);
    FloatVector xTail = broadcast(FLOATS, tile.targets()[3][row]);
    FloatVector yTail = broadcast(FLOATS, tile.targets()[4][row]);
    FloatVector zTail = broadcast(FLOATS, tile.targets()[5][row]);
    FloatVector q = broadcast(FLOATS, tile.targetCharges()[0][row]);
    FloatVector u = broadcast(FLOATS, 0f);
    FloatVector closeness = fromArray(FLOATS, tile.closeness(), 0);
    for (int j = from; j < to; j += WIDTH) {
      FloatVector dx = x.sub(fromArray(FLOATS, xs, j)).add(xTail.sub(fromArray(FLOATS, xTails, j)));
      FloatVector dy = y.sub(fromArray(FLOATS, ys, j)).add(yTail.sub(fromArray(FLOATS, yTails, j)));
      FloatVector dz = z.sub(fromArray(FLOATS, zs, j)).add(zTail.sub(fromArray(FLOATS, zTails, j)));
      FloatVector k = ONE.div(dx.fma(dx, dy.fma(dy, dz.mul(dz))).sqrt());
      closeness = k.fma(k, closeness);
      u = k.fma(fromArray(FLOATS, qs, j), u);
      k.fma(q, fromArray(FLOATS, us, j)).intoArray(us, j);
    }
    u.intoArray(tile.sums()[0], row * WIDTH);
    closeness.intoArray(tile.closeness(), 0);
  }

  @Override
  public void floatGradients(FloatTile tile, int row, int from, int to) {
    float[] xs = tile.sources()[0];
    float[] ys = tile.sources()[1];
    float[] zs = tile.sources()[2];
    float[] xTails = tile.sources()[3];
    float[] yTails = tile.sources()[4];
    float[] zTails = tile.sources()[5];
    float[] qs = tile.charges()[0];
    float[] us = tile.back()[0];
    float[] gxs = tile.back()[1];
    float[] gys = tile.back()[2];
    float[] gzs = tile.back()[3];
    FloatVector x = broadcast(FLOATS, tile.targets()[0][row]);
    FloatVector y = broadcast(FLOATS, tile.targets()[1][row]);
    FloatVector z = broadcast(FLOATS, tile.targets()[2][row]);
    FloatVector xTail = broadcast(FLOATS, tile.targets()[3][row]);
    FloatVector yTail = broadcast(FLOATS, tile.targets()[4][row]);
    FloatVector zTail = broadcast(FLOATS, tile.targets()[5][row]);
    FloatVector q = broadcast(FLOATS, tile.targetCharges()[0][row]);
    FloatVector u = broadcast(FLOATS, 0f);
    FloatVector gx = broadcast(FLOATS, 0f);
    FloatVector gy = broadcast(FLOATS, 0f);
    FloatVector gz = broadcast(FLOATS, 0f);
    FloatVector closeness = fromArray(FLOATS, tile.closeness(), 0);
    for (int j = from; j < to; j += WIDTH) {
      FloatVector dx = x.sub(fromArray(FLOATS, xs, j)).add(xTail.sub(fromArray(FLOATS, xTails, j)));
      FloatVector dy = y.sub(fromArray(FLOATS, ys, j)).add(yTail.sub(fromArray(FLOATS, yTails, j)));
      FloatVector dz = z.sub(fromArray(FLOATS, zs, j)).add(zTail.sub(fromArray(FLOATS, zTails, j)));
      FloatVector k = ONE.div(dx.fma(dx, dy.fma(dy, dz.mul(dz))).sqrt());
      FloatVector square = k.mul(k);
      closeness = square.add(closeness);
      FloatVector there = k.mul(fromArray(FLOATS, qs, j));
      FloatVector pull = there.mul(square);
      u = there.add(u);
      gx = pull.fma(dx, gx);
      gy = pull.fma(dy, gy);
      gz = pull.fma(dz, gz);
      FloatVector here = k.mul(q);
      FloatVector push = here.mul(square);
      here.add(fromArray(FLOATS, us, j)).intoArray(us, j);
      push.fma(dx, fromArray(FLOATS, gxs, j)).intoArray(gxs, j);
      push.fma(dy, fromArray(FLOATS, gys, j)).intoArray(gys, j);
      push.fma(dz, fromArray(FLOATS, gzs, j)).intoArray(gzs, j);
    }
    u.intoArray(tile.sums()[0], row * WIDTH);
    ZERO.sub(gx).intoArray(tile.sums()[1], row * WIDTH);
    ZERO.sub(gy).intoArray(tile.sums()[2], row * WIDTH);
    ZERO.sub(gz).intoArray(tile.sums()[3], row * WIDTH);
    closeness.intoArray(tile.closeness(), 0);
  }

  @Override
  public void floatTensors(FloatTile tile, float outer, int row, int from, int to) {
    float[] xs = tile.sources()[0];
    float[] ys = tile.sources()[1];
    float[] zs = tile.sources()[2];
    float[] xTails = tile.sources()[3];
    float[] yTails = tile.sources()[4];
    float[] zTails = tile.sources()[5];
    float[] qxs = tile.charges()[0];
    float[] qys = tile.charges()[1];
    float[] qzs = tile.charges()[2];
    float[] uxs = tile.back()[0];
    float[] uys = tile.back()[1];
    float[] uzs = tile.back()[2];
    FloatVector x = broadcast(FLOATS, tile.targets()[0][row]);
    FloatVector y = broadcast(FLOATS, tile.targets()[1][row]);
    FloatVector z = broadcast(FLOATS, tile.targets()[2][row]);
    FloatVector xTail = broadcast(FLOATS, tile.targets()[3][row]);
    FloatVector yTail = broadcast(FLOATS, tile.targets()[4][row]);
    FloatVector zTail = broadcast(FLOATS, tile.targets()[5][row]);
    FloatVector outers = broadcast(FLOATS, outer);
    FloatVector px = broadcast(FLOATS, tile.targetCharges()[0][row]);
    FloatVector py = broadcast(FLOATS, tile.targetCharges()[1][row]);
    FloatVector pz = broadcast(FLOATS, tile.targetCharges()[2][row]);
    FloatVector ux = broadcast(FLOATS, 0f);
    FloatVector uy = broadcast(FLOATS, 0f);
    FloatVector uz = broadcast(FLOATS, 0f);
    FloatVector closeness = fromArray(FLOATS, tile.closeness(), 0);
    for (int j = from; j < to; j += WIDTH) {
      FloatVector dx = x.sub(fromArray(FLOATS, xs, j)).add(xTail.sub(fromArray(FLOATS, xTails, j)));
      FloatVector dy = y.sub(fromArray(FLOATS, ys, j)).add(yTail.sub(fromArray(FLOATS, yTails, j)));
      FloatVector dz = z.sub(fromArray(FLOATS, zs, j)).add(zTail.sub(fromArray(FLOATS, zTails, j)));
      FloatVector k = ONE.div(dx.fma(dx, dy.fma(dy, dz.mul(dz))).sqrt());
      closeness = k.fma(k, closeness);
      FloatVector weight = k.mul(k).mul(outers);
      FloatVector qx = fromArray(FLOATS, qxs, j);
      FloatVector qy = fromArray(FLOATS, qys, j);
      FloatVector qz = fromArray(FLOATS, qzs, j);
      FloatVector pull = dx.fma(qx, dy.fma(qy, dz.mul(qz))).mul(weight);
      ux = pull.fma(dx, qx).fma(k, ux);
      uy = pull.fma(dy, qy).fma(k, uy);
      uz = pull.fma(dz, qz).fma(k, uz);
      FloatVector push = dx.fma(px, dy.fma(py, dz.mul(pz))).mul(weight);
      push.fma(dx, px).fma(k, fromArray(FLOATS, uxs, j)).intoArray(uxs, j);
      push.fma(dy, py).fma(k, fromArray(FLOATS, uys, j)).intoArray(uys, j);
      push.fma(dz, pz).fma(k, fromArray(FLOATS, uzs, j)).intoArray(uzs, j);
    }
    ux.intoArray(tile.sums()[0], row * WIDTH);
    uy.intoArray(tile.sums()[1], row * WIDTH);
    uz.intoArray(tile.sums()[2], row * WIDTH);
    closeness.intoArray(tile.closeness(), 0);
  }

  @Override
  public void floatSeries(FloatTile tile, Series series, int row, int from, int to) {
    distances(tile, row, from, to);
    terms(tile, series, row, from, to);
  }

  /** A pass of its own, as a single loop would spill registers and take a third longer. */
  private static void distances(FloatTile tile, int row, int from, int to) {
    float[] xs = tile.sources()[0];
    float[] ys = tile.sources()[1];
    float[] zs = tile.sources()[2];
    float[] xTails = tile.sources()[3];
    float[] yTails = tile.sources()[4];
    float[] zTails = tile.sources()[5];
    float[] distances = tile.distances();
    FloatVector x = broadcast(FLOATS, tile.targets()[0][row]);
    FloatVector y = broadcast(FLOATS, tile.targets()[1][row]);
    FloatVector z = broadcast(FLOATS, tile.targets()[2][row]);
    FloatVector xTail = broadcast(FLOATS, tile.targets()[3][row]);
    FloatVector yTail = broadcast(FLOATS, tile.targets()[4][row]);
    FloatVector zTail = broadcast(FLOATS, tile.targets()[5][row]);

    for (int j = from; j < to; j += WIDTH) {
      FloatVector dx = x.sub(fromArray(FLOATS, xs, j)).add(xTail.sub(fromArray(FLOATS, xTails, j)));
      FloatVector dy = y.sub(fromArray(FLOATS, ys, j)).add(yTail.sub(fromArray(FLOATS, yTails, j)));
      FloatVector dz = z.sub(fromArray(FLOATS, zs, j)).add(zTail.sub(fromArray(FLOATS, zTails, j)));
      dx.fma(dx, dy.fma(dy, dz.mul(dz))).sqrt().intoArray(distances, j);
    }
  }

  private static void terms(FloatTile tile, Series series, int row, int from, int to) {
    float[] distances = tile.distances();
    float[] qs = tile.charges()[0];
    float[] us = tile.back()[0];
    FloatVector singular = broadcast(FLOATS, (float) series.pole());
    FloatVector regular = ONE.sub(singular);
    FloatVector c0 = broadcast(FLOATS, (float) series.term(0));
    FloatVector c1 = broadcast(FLOATS, (float) series.term(1));
    FloatVector c2 = broadcast(FLOATS, (float) series.term(2));
    FloatVector c3 = broadcast(FLOATS, (float) series.term(3));
    FloatVector c4 = broadcast(FLOATS, (float) series.term(4));
    FloatVector c5 = broadcast(FLOATS, (float) series.term(5));
    FloatVector c6 = broadcast(FLOATS, (float) series.term(6));
    FloatVector c7 = broadcast(FLOATS, (float) series.term(7));
    FloatVector q = broadcast(FLOATS, tile.targetCharges()[0][row]);
    FloatVector u = broadcast(FLOATS, 0f);
    FloatVector closeness = fromArray(FLOATS, tile.closeness(), 0);
    for (int j = from; j < to; j += WIDTH) {
      FloatVector r = fromArray(FLOATS, distances, j);
      FloatVector s = r.mul(r);
      FloatVector inverse = ONE.div(r);
      closeness = inverse.fma(inverse, closeness);

      FloatVector even = s.fma(c6, c4).fma(s, c2).fma(s, c0);
      FloatVector odd = s.fma(c7, c5).fma(s, c3).fma(s, c1);
      FloatVector k = odd.fma(r, even).mul(inverse.fma(singular, regular));
      u = k.fma(fromArray(FLOATS, qs, j), u);
      k.fma(q, fromArray(FLOATS, us, j)).intoArray(us, j);
    }
    u.intoArray(tile.sums()[0], row * WIDTH);
    closeness.intoArray(tile.closeness(), 0);
  }
}
