package org.fractalfmm.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fractalfmm.numerics.Backend.PAD;
import static org.fractalfmm.numerics.Lanes.LANES;
import static org.fractalfmm.numerics.Lanes.SPECIES;
import static org.fractalfmm.numerics.TensorSums.PLANE;

import jdk.incubator.vector.DoubleVector;
import org.fractalfmm.numerics.InverseDistanceSums.Operands;

/**
 * The loops of {@link TensorSums#hessians}. The first sums values and gradients, and leaves its
 * roots for the second, which sums (3 d d^T / r^2 - I) / r^3: those factors stay in range where 1 /
 * r^5 would not. In one loop each root would wait for the last.
 */
final class VectorHessianSums {
  /** Where the roots of two rows lie: in the planes after the charges. */
  private static final int ROOTS = 4 * PLANE;

  private static final DoubleVector ZERO = broadcast(SPECIES, 0);
  private static final DoubleVector MINUS_ONE = broadcast(SPECIES, -1);
  private static final DoubleVector THREE = broadcast(SPECIES, 3);
  private static final DoubleVector TINY = broadcast(SPECIES, 1e-300);

  private VectorHessianSums() {}

  /** Two rows at once halve the stores, but their 18 carried vectors do not fit 16 registers. */
  static void twoRows(
      int registers, Operands tile, double[] sources, int row, int from, int to, double[] back) {
    twoGradients(tile, sources, row, from, to, back);
    if (registers > 16) {
      twoHessians(tile, sources, row, from, to, back);
    } else {
      oneHessian(tile, sources, ROOTS, row, from, to, back);
      oneHessian(tile, sources, ROOTS + PLANE, row + 1, from, to, back);
    }
  }

  private static void twoGradients(
      Operands tile, double[] sources, int row, int from, int to, double[] back) {
    double[][] sums = tile.sums();
    DoubleVector x0 = broadcast(SPECIES, tile.targets()[0][row]);
    DoubleVector y0 = broadcast(SPECIES, tile.targets()[1][row]);
    DoubleVector z0 = broadcast(SPECIES, tile.targets()[2][row]);
    DoubleVector p0 = broadcast(SPECIES, tile.targetCharges()[0][row]);
    DoubleVector u0 = fromArray(SPECIES, sums[0], row * PAD);
    DoubleVector gx0 = fromArray(SPECIES, sums[1], row * PAD);
    DoubleVector gy0 = fromArray(SPECIES, sums[2], row * PAD);
    DoubleVector gz0 = fromArray(SPECIES, sums[3], row * PAD);
    DoubleVector x1 = broadcast(SPECIES, tile.targets()[0][row + 1]);
    DoubleVector y1 = broadcast(SPECIES, tile.targets()[1][row + 1]);
    DoubleVector z1 = broadcast(SPECIES, tile.targets()[2][row + 1]);
    DoubleVector p1 = broadcast(SPECIES, tile.targetCharges()[0][row + 1]);
    DoubleVector u1 = fromArray(SPECIES, sums[0], (row + 1) * PAD);
    DoubleVector gx1 = fromArray(SPECIES, sums[1], (row + 1) * PAD);
    DoubleVector gy1 = fromArray(SPECIES, sums[2], (row + 1) * PAD);
    DoubleVector gz1 = fromArray(SPECIES, sums[3], (row + 1) * PAD);
    for (int j = from; j < to; j += LANES) {
      DoubleVector x = fromArray(SPECIES, sources, j);
      DoubleVector y = fromArray(SPECIES, sources, j + PLANE);
      DoubleVector z = fromArray(SPECIES, sources, j + 2 * PLANE);
      DoubleVector q = fromArray(SPECIES, sources, j + 3 * PLANE);
      DoubleVector dx0 = x0.sub(x);
      DoubleVector dy0 = y0.sub(y);
      DoubleVector dz0 = z0.sub(z);
      DoubleVector s0 = dx0.fma(dx0, dy0.fma(dy0, dz0.mul(dz0)));
      DoubleVector dx1 = x1.sub(x);
      DoubleVector dy1 = y1.sub(y);
      DoubleVector dz1 = z1.sub(z);
      DoubleVector s1 = dx1.fma(dx1, dy1.fma(dy1, dz1.mul(dz1)));
      DoubleVector k0 = s0.sqrt().div(s0.add(TINY));
      k0.intoArray(sources, j + ROOTS);
      u0 = k0.fma(q, u0);
      DoubleVector k1 = s1.sqrt().div(s1.add(TINY));
      k1.intoArray(sources, j + ROOTS + PLANE);
      u1 = k1.fma(q, u1);
      k1.fma(p1, k0.fma(p0, fromArray(SPECIES, back, j))).intoArray(back, j);
      DoubleVector minusQ = ZERO.sub(q);
      DoubleVector cube0 = k0.mul(k0).mul(k0);
      DoubleVector pull0 = cube0.mul(minusQ);
      DoubleVector push0 = cube0.mul(p0);
      gx0 = pull0.fma(dx0, gx0);
      gy0 = pull0.fma(dy0, gy0);
      gz0 = pull0.fma(dz0, gz0);
      DoubleVector cube1 = k1.mul(k1).mul(k1);
      DoubleVector pull1 = cube1.mul(minusQ);
      DoubleVector push1 = cube1.mul(p1);
      gx1 = pull1.fma(dx1, gx1);
      gy1 = pull1.fma(dy1, gy1);
      gz1 = pull1.fma(dz1, gz1);
      push1
          .fma(dx1, push0.fma(dx0, fromArray(SPECIES, back, j + PLANE)))
          .intoArray(back, j + PLANE);
      push1
          .fma(dy1, push0.fma(dy0, fromArray(SPECIES, back, j + 2 * PLANE)))
          .intoArray(back, j + 2 * PLANE);
      push1
          .fma(dz1, push0.fma(dz0, fromArray(SPECIES, back, j + 3 * PLANE)))
          .intoArray(back, j + 3 * PLANE);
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

  private static void twoHessians(
      Operands tile, double[] sources, int row, int from, int to, double[] back) {
    double[][] sums = tile.sums();
    DoubleVector x0 = broadcast(SPECIES, tile.targets()[0][row]);
    DoubleVector y0 = broadcast(SPECIES, tile.targets()[1][row]);
    DoubleVector z0 = broadcast(SPECIES, tile.targets()[2][row]);
    DoubleVector p0 = broadcast(SPECIES, tile.targetCharges()[0][row]);
    DoubleVector xx0 = fromArray(SPECIES, sums[4], row * PAD);
    DoubleVector yy0 = fromArray(SPECIES, sums[5], row * PAD);
    DoubleVector xy0 = fromArray(SPECIES, sums[7], row * PAD);
    DoubleVector xz0 = fromArray(SPECIES, sums[8], row * PAD);
    DoubleVector yz0 = fromArray(SPECIES, sums[9], row * PAD);
    DoubleVector x1 = broadcast(SPECIES, tile.targets()[0][row + 1]);
    DoubleVector y1 = broadcast(SPECIES, tile.targets()[1][row + 1]);
    DoubleVector z1 = broadcast(SPECIES, tile.targets()[2][row + 1]);
    DoubleVector p1 = broadcast(SPECIES, tile.targetCharges()[0][row + 1]);
    DoubleVector xx1 = fromArray(SPECIES, sums[4], (row + 1) * PAD);
    DoubleVector yy1 = fromArray(SPECIES, sums[5], (row + 1) * PAD);
    DoubleVector xy1 = fromArray(SPECIES, sums[7], (row + 1) * PAD);
    DoubleVector xz1 = fromArray(SPECIES, sums[8], (row + 1) * PAD);
    DoubleVector yz1 = fromArray(SPECIES, sums[9], (row + 1) * PAD);
    for (int j = from; j < to; j += LANES) {
      DoubleVector x = fromArray(SPECIES, sources, j);
      DoubleVector y = fromArray(SPECIES, sources, j + PLANE);
      DoubleVector z = fromArray(SPECIES, sources, j + 2 * PLANE);
      DoubleVector q = fromArray(SPECIES, sources, j + 3 * PLANE);
      DoubleVector dx0 = x0.sub(x);
      DoubleVector dy0 = y0.sub(y);
      DoubleVector dz0 = z0.sub(z);
      DoubleVector k0 = fromArray(SPECIES, sources, j + ROOTS);
      DoubleVector square0 = k0.mul(k0);
      DoubleVector cube0 = square0.mul(k0);
      DoubleVector pull0 = cube0.mul(q);
      DoubleVector push0 = cube0.mul(p0);
      DoubleVector weight0 = square0.mul(THREE);
      DoubleVector wx0 = weight0.mul(dx0);
      DoubleVector wy0 = weight0.mul(dy0);
      DoubleVector dx1 = x1.sub(x);
      DoubleVector dy1 = y1.sub(y);
      DoubleVector dz1 = z1.sub(z);
      DoubleVector k1 = fromArray(SPECIES, sources, j + ROOTS + PLANE);
      DoubleVector square1 = k1.mul(k1);
      DoubleVector cube1 = square1.mul(k1);
      DoubleVector pull1 = cube1.mul(q);
      DoubleVector push1 = cube1.mul(p1);
      DoubleVector weight1 = square1.mul(THREE);
      DoubleVector wx1 = weight1.mul(dx1);
      DoubleVector wy1 = weight1.mul(dy1);
      DoubleVector ofXx0 = wx0.fma(dx0, MINUS_ONE);
      xx0 = ofXx0.fma(pull0, xx0);
      DoubleVector ofXx1 = wx1.fma(dx1, MINUS_ONE);
      xx1 = ofXx1.fma(pull1, xx1);
      ofXx1
          .fma(push1, ofXx0.fma(push0, fromArray(SPECIES, back, j + 4 * PLANE)))
          .intoArray(back, j + 4 * PLANE);
      DoubleVector ofYy0 = wy0.fma(dy0, MINUS_ONE);
      yy0 = ofYy0.fma(pull0, yy0);
      DoubleVector ofYy1 = wy1.fma(dy1, MINUS_ONE);
      yy1 = ofYy1.fma(pull1, yy1);
      ofYy1
          .fma(push1, ofYy0.fma(push0, fromArray(SPECIES, back, j + 5 * PLANE)))
          .intoArray(back, j + 5 * PLANE);
      DoubleVector ofXy0 = wx0.mul(dy0);
      xy0 = ofXy0.fma(pull0, xy0);
      DoubleVector ofXy1 = wx1.mul(dy1);
      xy1 = ofXy1.fma(pull1, xy1);
      ofXy1
          .fma(push1, ofXy0.fma(push0, fromArray(SPECIES, back, j + 7 * PLANE)))
          .intoArray(back, j + 7 * PLANE);
      DoubleVector ofXz0 = wx0.mul(dz0);
      xz0 = ofXz0.fma(pull0, xz0);
      DoubleVector ofXz1 = wx1.mul(dz1);
      xz1 = ofXz1.fma(pull1, xz1);
      ofXz1
          .fma(push1, ofXz0.fma(push0, fromArray(SPECIES, back, j + 8 * PLANE)))
          .intoArray(back, j + 8 * PLANE);
      DoubleVector ofYz0 = wy0.mul(dz0);
      yz0 = ofYz0.fma(pull0, yz0);
      DoubleVector ofYz1 = wy1.mul(dz1);
      yz1 = ofYz1.fma(pull1, yz1);
      ofYz1
          .fma(push1, ofYz0.fma(push0, fromArray(SPECIES, back, j + 9 * PLANE)))
          .intoArray(back, j + 9 * PLANE);
    }
    xx0.intoArray(sums[4], row * PAD);
    yy0.intoArray(sums[5], row * PAD);
    xy0.intoArray(sums[7], row * PAD);
    xz0.intoArray(sums[8], row * PAD);
    yz0.intoArray(sums[9], row * PAD);
    xx1.intoArray(sums[4], (row + 1) * PAD);
    yy1.intoArray(sums[5], (row + 1) * PAD);
    xy1.intoArray(sums[7], (row + 1) * PAD);
    xz1.intoArray(sums[8], (row + 1) * PAD);
    yz1.intoArray(sums[9], (row + 1) * PAD);
  }

  private static void oneHessian(
      Operands tile, double[] sources, int roots, int row, int from, int to, double[] back) {
    double[][] sums = tile.sums();
    DoubleVector x = broadcast(SPECIES, tile.targets()[0][row]);
    DoubleVector y = broadcast(SPECIES, tile.targets()[1][row]);
    DoubleVector z = broadcast(SPECIES, tile.targets()[2][row]);
    DoubleVector p = broadcast(SPECIES, tile.targetCharges()[0][row]);
    DoubleVector xx = fromArray(SPECIES, sums[4], row * PAD);
    DoubleVector yy = fromArray(SPECIES, sums[5], row * PAD);
    DoubleVector xy = fromArray(SPECIES, sums[7], row * PAD);
    DoubleVector xz = fromArray(SPECIES, sums[8], row * PAD);
    DoubleVector yz = fromArray(SPECIES, sums[9], row * PAD);
    for (int j = from; j < to; j += LANES) {
      DoubleVector dx = x.sub(fromArray(SPECIES, sources, j));
      DoubleVector dy = y.sub(fromArray(SPECIES, sources, j + PLANE));
      DoubleVector dz = z.sub(fromArray(SPECIES, sources, j + 2 * PLANE));
      DoubleVector k = fromArray(SPECIES, sources, j + roots);
      DoubleVector square = k.mul(k);
      DoubleVector cube = square.mul(k);
      DoubleVector pull = cube.mul(fromArray(SPECIES, sources, j + 3 * PLANE));
      DoubleVector push = cube.mul(p);
      DoubleVector weight = square.mul(THREE);
      DoubleVector wx = weight.mul(dx);
      DoubleVector wy = weight.mul(dy);
      DoubleVector ofXx = wx.fma(dx, MINUS_ONE);
      xx = ofXx.fma(pull, xx);
      ofXx.fma(push, fromArray(SPECIES, back, j + 4 * PLANE)).intoArray(back, j + 4 * PLANE);
      DoubleVector ofYy = wy.fma(dy, MINUS_ONE);
      yy = ofYy.fma(pull, yy);
      ofYy.fma(push, fromArray(SPECIES, back, j + 5 * PLANE)).intoArray(back, j + 5 * PLANE);
      DoubleVector ofXy = wx.mul(dy);
      xy = ofXy.fma(pull, xy);
      ofXy.fma(push, fromArray(SPECIES, back, j + 7 * PLANE)).intoArray(back, j + 7 * PLANE);
      DoubleVector ofXz = wx.mul(dz);
      xz = ofXz.fma(pull, xz);
      ofXz.fma(push, fromArray(SPECIES, back, j + 8 * PLANE)).intoArray(back, j + 8 * PLANE);
      DoubleVector ofYz = wy.mul(dz);
      yz = ofYz.fma(pull, yz);
      ofYz.fma(push, fromArray(SPECIES, back, j + 9 * PLANE)).intoArray(back, j + 9 * PLANE);
    }
    xx.intoArray(sums[4], row * PAD);
    yy.intoArray(sums[5], row * PAD);
    xy.intoArray(sums[7], row * PAD);
    xz.intoArray(sums[8], row * PAD);
    yz.intoArray(sums[9], row * PAD);
  }
}
