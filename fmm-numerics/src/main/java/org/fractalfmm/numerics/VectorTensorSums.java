package org.fractalfmm.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fractalfmm.numerics.Backend.PAD;
import static org.fractalfmm.numerics.Lanes.LANES;
import static org.fractalfmm.numerics.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.fractalfmm.numerics.InverseDistanceSums.Operands;

/** At most two rows at a time, for the reasons that {@link VectorInverseDistanceSums} gives. */
final class VectorTensorSums implements TensorSums {
  private static final DoubleVector ZERO = broadcast(SPECIES, 0);
  private static final DoubleVector HALF = broadcast(SPECIES, 0.5);
  private static final DoubleVector ONE = broadcast(SPECIES, 1);
  private static final DoubleVector MINUS_THREE = broadcast(SPECIES, -3);
  private static final DoubleVector TINY = broadcast(SPECIES, 1e-300);

  @Override
  public void hessians(Operands tile, int row, int from, int to, double[][] back) {
    twoHessians(tile, row, from, to, back);
    twoHessians(tile, row + 2, from, to, back);
  }

  private static void twoHessians(Operands tile, int row, int from, int to, double[][] back) {
    double[] xs = tile.sources()[0];
    double[] ys = tile.sources()[1];
    double[] zs = tile.sources()[2];
    double[] qs = tile.charges()[0];
    double[][] sums = tile.sums();
    double[] xxs = back[4];
    double[] yys = back[5];
    double[] xys = back[7];
    double[] xzs = back[8];
    double[] yzs = back[9];
    DoubleVector x0 = broadcast(SPECIES, tile.targets()[0][row]);
    DoubleVector y0 = broadcast(SPECIES, tile.targets()[1][row]);
    DoubleVector z0 = broadcast(SPECIES, tile.targets()[2][row]);
    DoubleVector q0 = broadcast(SPECIES, -tile.targetCharges()[0][row]);
    DoubleVector xx0 = fromArray(SPECIES, sums[4], row * PAD);
    DoubleVector yy0 = fromArray(SPECIES, sums[5], row * PAD);
    DoubleVector xy0 = fromArray(SPECIES, sums[7], row * PAD);
    DoubleVector xz0 = fromArray(SPECIES, sums[8], row * PAD);
    DoubleVector yz0 = fromArray(SPECIES, sums[9], row * PAD);
    DoubleVector x1 = broadcast(SPECIES, tile.targets()[0][row + 1]);
    DoubleVector y1 = broadcast(SPECIES, tile.targets()[1][row + 1]);
    DoubleVector z1 = broadcast(SPECIES, tile.targets()[2][row + 1]);
    DoubleVector q1 = broadcast(SPECIES, -tile.targetCharges()[0][row + 1]);
    DoubleVector xx1 = fromArray(SPECIES, sums[4], (row + 1) * PAD);
    DoubleVector yy1 = fromArray(SPECIES, sums[5], (row + 1) * PAD);
    DoubleVector xy1 = fromArray(SPECIES, sums[7], (row + 1) * PAD);
    DoubleVector xz1 = fromArray(SPECIES, sums[8], (row + 1) * PAD);
    DoubleVector yz1 = fromArray(SPECIES, sums[9], (row + 1) * PAD);
    for (int j = from; j < to; j += LANES) {
      DoubleVector x = fromArray(SPECIES, xs, j);
      DoubleVector y = fromArray(SPECIES, ys, j);
      DoubleVector z = fromArray(SPECIES, zs, j);
      DoubleVector q = ZERO.sub(fromArray(SPECIES, qs, j));
      DoubleVector dx0 = x0.sub(x);
      DoubleVector dy0 = y0.sub(y);
      DoubleVector dz0 = z0.sub(z);
      DoubleVector s0 = dx0.fma(dx0, dy0.fma(dy0, dz0.mul(dz0)));
      DoubleVector k0 = s0.sqrt().div(s0.add(TINY));
      DoubleVector square0 = k0.mul(k0);
      DoubleVector cube0 = square0.mul(k0);
      DoubleVector weight0 = square0.mul(MINUS_THREE);
      DoubleVector wx0 = weight0.mul(dx0);
      DoubleVector wy0 = weight0.mul(dy0);
      DoubleVector pull0 = cube0.mul(q);
      DoubleVector push0 = cube0.mul(q0);
      DoubleVector dx1 = x1.sub(x);
      DoubleVector dy1 = y1.sub(y);
      DoubleVector dz1 = z1.sub(z);
      DoubleVector s1 = dx1.fma(dx1, dy1.fma(dy1, dz1.mul(dz1)));
      DoubleVector k1 = s1.sqrt().div(s1.add(TINY));
      DoubleVector square1 = k1.mul(k1);
      DoubleVector cube1 = square1.mul(k1);
      DoubleVector weight1 = square1.mul(MINUS_THREE);
      DoubleVector wx1 = weight1.mul(dx1);
      DoubleVector wy1 = weight1.mul(dy1);
      DoubleVector pull1 = cube1.mul(q);
      DoubleVector push1 = cube1.mul(q1);
      // The entries of I - 3 d d^T / r^2, whose factors stay in range where 1 / r^5 would not.
      DoubleVector ofXx0 = wx0.fma(dx0, ONE);
      xx0 = ofXx0.fma(pull0, xx0);
      DoubleVector ofXx1 = wx1.fma(dx1, ONE);
      xx1 = ofXx1.fma(pull1, xx1);
      ofXx1.fma(push1, ofXx0.fma(push0, fromArray(SPECIES, xxs, j))).intoArray(xxs, j);
      DoubleVector ofYy0 = wy0.fma(dy0, ONE);
      yy0 = ofYy0.fma(pull0, yy0);
      DoubleVector ofYy1 = wy1.fma(dy1, ONE);
      yy1 = ofYy1.fma(pull1, yy1);
      ofYy1.fma(push1, ofYy0.fma(push0, fromArray(SPECIES, yys, j))).intoArray(yys, j);
      DoubleVector ofXy0 = wx0.mul(dy0);
      xy0 = ofXy0.fma(pull0, xy0);
      DoubleVector ofXy1 = wx1.mul(dy1);
      xy1 = ofXy1.fma(pull1, xy1);
      ofXy1.fma(push1, ofXy0.fma(push0, fromArray(SPECIES, xys, j))).intoArray(xys, j);
      DoubleVector ofXz0 = wx0.mul(dz0);
      xz0 = ofXz0.fma(pull0, xz0);
      DoubleVector ofXz1 = wx1.mul(dz1);
      xz1 = ofXz1.fma(pull1, xz1);
      ofXz1.fma(push1, ofXz0.fma(push0, fromArray(SPECIES, xzs, j))).intoArray(xzs, j);
      DoubleVector ofYz0 = wy0.mul(dz0);
      yz0 = ofYz0.fma(pull0, yz0);
      DoubleVector ofYz1 = wy1.mul(dz1);
      yz1 = ofYz1.fma(pull1, yz1);
      ofYz1.fma(push1, ofYz0.fma(push0, fromArray(SPECIES, yzs, j))).intoArray(yzs, j);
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

  @Override
  public void stresslets(Operands tile, int row, int from, int to, double[][] back) {
    for (int i = row; i < row + InverseDistanceSums.ROWS; i++) {
      oneStresslet(tile, i, from, to, back);
    }
  }

  private static void oneStresslet(Operands tile, int row, int from, int to, double[][] back) {
    double[] xs = tile.sources()[0];
    double[] ys = tile.sources()[1];
    double[] zs = tile.sources()[2];
    double[][] sums = tile.sums();
    DoubleVector x = broadcast(SPECIES, tile.targets()[0][row]);
    DoubleVector y = broadcast(SPECIES, tile.targets()[1][row]);
    DoubleVector z = broadcast(SPECIES, tile.targets()[2][row]);
    double[] qxxs = tile.charges()[0];
    double[] qyys = tile.charges()[1];
    double[] qzzs = tile.charges()[2];
    double[] qxys = tile.charges()[3];
    double[] qxzs = tile.charges()[4];
    double[] qyzs = tile.charges()[5];
    DoubleVector pxx = broadcast(SPECIES, -tile.targetCharges()[0][row]);
    DoubleVector pyy = broadcast(SPECIES, -tile.targetCharges()[1][row]);
    DoubleVector pzz = broadcast(SPECIES, -tile.targetCharges()[2][row]);
    DoubleVector pxy = broadcast(SPECIES, -2 * tile.targetCharges()[3][row]);
    DoubleVector pxz = broadcast(SPECIES, -2 * tile.targetCharges()[4][row]);
    DoubleVector pyz = broadcast(SPECIES, -2 * tile.targetCharges()[5][row]);
    double[] uxs = back[0];
    double[] uys = back[1];
    double[] uzs = back[2];
    DoubleVector ux = fromArray(SPECIES, sums[0], row * PAD);
    DoubleVector uy = fromArray(SPECIES, sums[1], row * PAD);
    DoubleVector uz = fromArray(SPECIES, sums[2], row * PAD);
    for (int j = from; j < to; j += LANES) {
      DoubleVector dx = x.sub(fromArray(SPECIES, xs, j));
      DoubleVector dy = y.sub(fromArray(SPECIES, ys, j));
      DoubleVector dz = z.sub(fromArray(SPECIES, zs, j));
      DoubleVector s = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
      DoubleVector k = s.sqrt().div(s.add(TINY));
      DoubleVector nx = dx.mul(k);
      DoubleVector ny = dy.mul(k);
      DoubleVector nz = dz.mul(k);
      DoubleVector square = k.mul(k);
      DoubleVector twiceY = ny.add(ny);
      DoubleVector twiceZ = nz.add(nz);
      DoubleVector alongX =
          nx.fma(
              fromArray(SPECIES, qxxs, j),
              twiceY.fma(fromArray(SPECIES, qxys, j), twiceZ.mul(fromArray(SPECIES, qxzs, j))));
      DoubleVector alongY =
          ny.fma(fromArray(SPECIES, qyys, j), twiceZ.mul(fromArray(SPECIES, qyzs, j)));
      DoubleVector alongZ = nz.mul(fromArray(SPECIES, qzzs, j));
      DoubleVector pull = nx.fma(alongX, ny.fma(alongY, nz.mul(alongZ))).mul(square);
      ux = pull.fma(nx, ux);
      uy = pull.fma(ny, uy);
      uz = pull.fma(nz, uz);
      DoubleVector backX = nx.fma(pxx, ny.fma(pxy, nz.mul(pxz)));
      DoubleVector backY = ny.fma(pyy, nz.mul(pyz));
      DoubleVector push = nx.fma(backX, ny.fma(backY, nz.mul(nz.mul(pzz)))).mul(square);
      push.fma(nx, fromArray(SPECIES, uxs, j)).intoArray(uxs, j);
      push.fma(ny, fromArray(SPECIES, uys, j)).intoArray(uys, j);
      push.fma(nz, fromArray(SPECIES, uzs, j)).intoArray(uzs, j);
    }
    ux.intoArray(sums[0], row * PAD);
    uy.intoArray(sums[1], row * PAD);
    uz.intoArray(sums[2], row * PAD);
  }

  /**
   * Overlapping spheres have the tensor of touching ones, with a part of I added that grows with
   * the overlap, and with the factor of d d^T over their own distance. So no mask is needed.
   */
  @Override
  public void mobilities(Operands tile, double radius, int row, int from, int to, double[][] back) {
    for (int i = row; i < row + InverseDistanceSums.ROWS; i++) {
      oneMobility(tile, radius, i, from, to, back);
    }
  }

  private static void oneMobility(
      Operands tile, double radius, int row, int from, int to, double[][] back) {
    double[] xs = tile.sources()[0];
    double[] ys = tile.sources()[1];
    double[] zs = tile.sources()[2];
    double[][] sums = tile.sums();
    DoubleVector x = broadcast(SPECIES, tile.targets()[0][row]);
    DoubleVector y = broadcast(SPECIES, tile.targets()[1][row]);
    DoubleVector z = broadcast(SPECIES, tile.targets()[2][row]);
    double[] qxs = tile.charges()[0];
    double[] qys = tile.charges()[1];
    double[] qzs = tile.charges()[2];
    DoubleVector px = broadcast(SPECIES, tile.targetCharges()[0][row]);
    DoubleVector py = broadcast(SPECIES, tile.targetCharges()[1][row]);
    DoubleVector pz = broadcast(SPECIES, tile.targetCharges()[2][row]);
    DoubleVector touching = broadcast(SPECIES, 2 * radius);
    DoubleVector ofIdentity = broadcast(SPECIES, 2 * radius * radius / 3);
    DoubleVector ofOuter = broadcast(SPECIES, -2 * radius * radius);
    DoubleVector ofOverlap = broadcast(SPECIES, 3 / (16 * radius * radius));
    double[] uxs = back[0];
    double[] uys = back[1];
    double[] uzs = back[2];
    DoubleVector ux = fromArray(SPECIES, sums[0], row * PAD);
    DoubleVector uy = fromArray(SPECIES, sums[1], row * PAD);
    DoubleVector uz = fromArray(SPECIES, sums[2], row * PAD);
    for (int j = from; j < to; j += LANES) {
      DoubleVector dx = x.sub(fromArray(SPECIES, xs, j));
      DoubleVector dy = y.sub(fromArray(SPECIES, ys, j));
      DoubleVector dz = z.sub(fromArray(SPECIES, zs, j));
      DoubleVector s = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
      DoubleVector r = s.add(TINY).sqrt();
      DoubleVector inside = touching.sub(r);
      DoubleVector twiceOverlap = inside.abs().add(inside);
      DoubleVector both = ONE.div(twiceOverlap.fma(HALF, r).mul(r));
      DoubleVector k = both.mul(r);
      DoubleVector square = k.mul(k);
      DoubleVector identity = square.fma(ofIdentity, ONE).fma(k, twiceOverlap.mul(ofOverlap));
      DoubleVector outer = square.fma(ofOuter, ONE).mul(k).mul(both);
      DoubleVector qx = fromArray(SPECIES, qxs, j);
      DoubleVector qy = fromArray(SPECIES, qys, j);
      DoubleVector qz = fromArray(SPECIES, qzs, j);
      DoubleVector pull = dx.fma(qx, dy.fma(qy, dz.mul(qz))).mul(outer);
      ux = pull.fma(dx, identity.fma(qx, ux));
      uy = pull.fma(dy, identity.fma(qy, uy));
      uz = pull.fma(dz, identity.fma(qz, uz));
      DoubleVector push = dx.fma(px, dy.fma(py, dz.mul(pz))).mul(outer);
      push.fma(dx, identity.fma(px, fromArray(SPECIES, uxs, j))).intoArray(uxs, j);
      push.fma(dy, identity.fma(py, fromArray(SPECIES, uys, j))).intoArray(uys, j);
      push.fma(dz, identity.fma(pz, fromArray(SPECIES, uzs, j))).intoArray(uzs, j);
    }
    ux.intoArray(sums[0], row * PAD);
    uy.intoArray(sums[1], row * PAD);
    uz.intoArray(sums[2], row * PAD);
  }
}
