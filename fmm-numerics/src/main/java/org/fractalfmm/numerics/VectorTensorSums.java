package org.fractalfmm.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fractalfmm.numerics.Backend.PAD;
import static org.fractalfmm.numerics.Lanes.LANES;
import static org.fractalfmm.numerics.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.fractalfmm.numerics.InverseDistanceSums.Operands;

/** One row at a time, for the reasons that {@link VectorInverseDistanceSums} gives. */
final class VectorTensorSums implements TensorSums {
  private static final DoubleVector ZERO = broadcast(SPECIES, 0);
  private static final DoubleVector HALF = broadcast(SPECIES, 0.5);
  private static final DoubleVector ONE = broadcast(SPECIES, 1);
  private static final DoubleVector MINUS_THREE = broadcast(SPECIES, -3);
  private static final DoubleVector TINY = broadcast(SPECIES, 1e-300);

  @Override
  public void hessians(Operands tile, int row, int from, int to, double[][] back) {
    for (int i = row; i < row + InverseDistanceSums.ROWS; i++) {
      oneHessian(tile, i, from, to, back);
    }
  }

  private static void oneHessian(Operands tile, int row, int from, int to, double[][] back) {
    double[] xs = tile.sources()[0];
    double[] ys = tile.sources()[1];
    double[] zs = tile.sources()[2];
    double[][] sums = tile.sums();
    DoubleVector x = broadcast(SPECIES, tile.targets()[0][row]);
    DoubleVector y = broadcast(SPECIES, tile.targets()[1][row]);
    DoubleVector z = broadcast(SPECIES, tile.targets()[2][row]);
    double[] qs = tile.charges()[0];
    DoubleVector p = broadcast(SPECIES, tile.targetCharges()[0][row]);
    double[] us = back[0];
    double[] gxs = back[1];
    double[] gys = back[2];
    double[] gzs = back[3];
    double[] hxxs = back[4];
    double[] hyys = back[5];
    double[] hzzs = back[6];
    double[] hxys = back[7];
    double[] hxzs = back[8];
    double[] hyzs = back[9];
    DoubleVector u = fromArray(SPECIES, sums[0], row * PAD);
    DoubleVector gx = fromArray(SPECIES, sums[1], row * PAD);
    DoubleVector gy = fromArray(SPECIES, sums[2], row * PAD);
    DoubleVector gz = fromArray(SPECIES, sums[3], row * PAD);
    DoubleVector hxx = fromArray(SPECIES, sums[4], row * PAD);
    DoubleVector hyy = fromArray(SPECIES, sums[5], row * PAD);
    DoubleVector hzz = fromArray(SPECIES, sums[6], row * PAD);
    DoubleVector hxy = fromArray(SPECIES, sums[7], row * PAD);
    DoubleVector hxz = fromArray(SPECIES, sums[8], row * PAD);
    DoubleVector hyz = fromArray(SPECIES, sums[9], row * PAD);
    for (int j = from; j < to; j += LANES) {
      DoubleVector dx = x.sub(fromArray(SPECIES, xs, j));
      DoubleVector dy = y.sub(fromArray(SPECIES, ys, j));
      DoubleVector dz = z.sub(fromArray(SPECIES, zs, j));
      DoubleVector s = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
      DoubleVector k = s.sqrt().div(s.add(TINY));
      DoubleVector q = fromArray(SPECIES, qs, j);
      u = k.fma(q, u);
      k.fma(p, fromArray(SPECIES, us, j)).intoArray(us, j);
      DoubleVector square = k.mul(k);
      DoubleVector minusCube = ZERO.sub(square).mul(k);
      DoubleVector pull = minusCube.mul(q);
      DoubleVector push = ZERO.sub(minusCube).mul(p);
      gx = pull.fma(dx, gx);
      push.fma(dx, fromArray(SPECIES, gxs, j)).intoArray(gxs, j);
      gy = pull.fma(dy, gy);
      push.fma(dy, fromArray(SPECIES, gys, j)).intoArray(gys, j);
      gz = pull.fma(dz, gz);
      push.fma(dz, fromArray(SPECIES, gzs, j)).intoArray(gzs, j);
      // The entries of I - 3 d d^T / r^2, whose factors stay in range where 1 / r^5 would not.
      DoubleVector weight = square.mul(MINUS_THREE);
      DoubleVector mirrored = minusCube.mul(p);
      DoubleVector wx = weight.mul(dx);
      DoubleVector wy = weight.mul(dy);
      DoubleVector wz = weight.mul(dz);
      DoubleVector xx = wx.fma(dx, ONE);
      hxx = xx.fma(pull, hxx);
      xx.fma(mirrored, fromArray(SPECIES, hxxs, j)).intoArray(hxxs, j);
      DoubleVector yy = wy.fma(dy, ONE);
      hyy = yy.fma(pull, hyy);
      yy.fma(mirrored, fromArray(SPECIES, hyys, j)).intoArray(hyys, j);
      DoubleVector zz = wz.fma(dz, ONE);
      hzz = zz.fma(pull, hzz);
      zz.fma(mirrored, fromArray(SPECIES, hzzs, j)).intoArray(hzzs, j);
      DoubleVector xy = wx.mul(dy);
      hxy = xy.fma(pull, hxy);
      xy.fma(mirrored, fromArray(SPECIES, hxys, j)).intoArray(hxys, j);
      DoubleVector xz = wx.mul(dz);
      hxz = xz.fma(pull, hxz);
      xz.fma(mirrored, fromArray(SPECIES, hxzs, j)).intoArray(hxzs, j);
      DoubleVector yz = wy.mul(dz);
      hyz = yz.fma(pull, hyz);
      yz.fma(mirrored, fromArray(SPECIES, hyzs, j)).intoArray(hyzs, j);
    }
    u.intoArray(sums[0], row * PAD);
    gx.intoArray(sums[1], row * PAD);
    gy.intoArray(sums[2], row * PAD);
    gz.intoArray(sums[3], row * PAD);
    hxx.intoArray(sums[4], row * PAD);
    hyy.intoArray(sums[5], row * PAD);
    hzz.intoArray(sums[6], row * PAD);
    hxy.intoArray(sums[7], row * PAD);
    hxz.intoArray(sums[8], row * PAD);
    hyz.intoArray(sums[9], row * PAD);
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
