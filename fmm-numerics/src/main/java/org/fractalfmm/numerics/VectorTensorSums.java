package org.fractalfmm.numerics;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.fractalfmm.numerics.Backend.PAD;
import static org.fractalfmm.numerics.Lanes.LANES;
import static org.fractalfmm.numerics.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import org.fractalfmm.numerics.InverseDistanceSums.Operands;

/** One row at a time, as two would not fit the registers. See {@link VectorInverseDistanceSums}. */
final class VectorTensorSums implements TensorSums {
  private static final DoubleVector HALF = broadcast(SPECIES, 0.5);
  private static final DoubleVector ONE = broadcast(SPECIES, 1);
  private static final DoubleVector TINY = broadcast(SPECIES, 1e-300);

  private final int registers;

  VectorTensorSums(int registers) {
    this.registers = registers;
  }

  @Override
  public void hessians(Operands tile, double[] sources, int row, int from, int to, double[] back) {
    for (int i = row; i < row + InverseDistanceSums.ROWS; i += 2) {
      VectorHessianSums.twoRows(registers, tile, sources, i, from, to, back);
    }
  }

  @Override
  public void stresslets(
      Operands tile, double[] sources, int row, int from, int to, double[] back) {
    for (int i = row; i < row + InverseDistanceSums.ROWS; i++) {
      oneStresslet(tile, sources, i, from, to, back);
    }
  }

  private static void oneStresslet(
      Operands tile, double[] sources, int row, int from, int to, double[] back) {
    double[][] sums = tile.sums();
    DoubleVector x = broadcast(SPECIES, tile.targets()[0][row]);
    DoubleVector y = broadcast(SPECIES, tile.targets()[1][row]);
    DoubleVector z = broadcast(SPECIES, tile.targets()[2][row]);
    DoubleVector pxx = broadcast(SPECIES, -tile.targetCharges()[0][row]);
    DoubleVector pyy = broadcast(SPECIES, -tile.targetCharges()[1][row]);
    DoubleVector pzz = broadcast(SPECIES, -tile.targetCharges()[2][row]);
    DoubleVector pxy = broadcast(SPECIES, -2 * tile.targetCharges()[3][row]);
    DoubleVector pxz = broadcast(SPECIES, -2 * tile.targetCharges()[4][row]);
    DoubleVector pyz = broadcast(SPECIES, -2 * tile.targetCharges()[5][row]);
    DoubleVector ux = fromArray(SPECIES, sums[0], row * PAD);
    DoubleVector uy = fromArray(SPECIES, sums[1], row * PAD);
    DoubleVector uz = fromArray(SPECIES, sums[2], row * PAD);
    for (int j = from; j < to; j += LANES) {
      DoubleVector dx = x.sub(fromArray(SPECIES, sources, j));
      DoubleVector dy = y.sub(fromArray(SPECIES, sources, j + PLANE));
      DoubleVector dz = z.sub(fromArray(SPECIES, sources, j + 2 * PLANE));
      DoubleVector xx = dx.mul(dx);
      DoubleVector yy = dy.mul(dy);
      DoubleVector zz = dz.mul(dz);
      DoubleVector s = xx.add(yy).add(zz);
      DoubleVector k = s.sqrt().div(s.add(TINY));
      // The quadratic forms are of d itself, so that they need not wait for the root.
      DoubleVector xy = dx.mul(dy);
      DoubleVector xz = dx.mul(dz);
      DoubleVector yz = dy.mul(dz);
      DoubleVector mixed =
          xy.fma(
              fromArray(SPECIES, sources, j + 6 * PLANE),
              xz.fma(
                  fromArray(SPECIES, sources, j + 7 * PLANE),
                  yz.mul(fromArray(SPECIES, sources, j + 8 * PLANE))));
      DoubleVector form = zz.fma(fromArray(SPECIES, sources, j + 5 * PLANE), mixed.add(mixed));
      form =
          xx.fma(
              fromArray(SPECIES, sources, j + 3 * PLANE),
              yy.fma(fromArray(SPECIES, sources, j + 4 * PLANE), form));
      DoubleVector backMixed = xy.fma(pxy, xz.fma(pxz, yz.mul(pyz)));
      DoubleVector backForm = xx.fma(pxx, yy.fma(pyy, zz.fma(pzz, backMixed)));
      DoubleVector square = k.mul(k);
      DoubleVector cube = square.mul(k);
      DoubleVector pull = form.mul(square).mul(cube);
      DoubleVector push = backForm.mul(square).mul(cube);
      ux = dx.fma(pull, ux);
      dx.fma(push, fromArray(SPECIES, back, j)).intoArray(back, j);
      uy = dy.fma(pull, uy);
      dy.fma(push, fromArray(SPECIES, back, j + PLANE)).intoArray(back, j + PLANE);
      uz = dz.fma(pull, uz);
      dz.fma(push, fromArray(SPECIES, back, j + 2 * PLANE)).intoArray(back, j + 2 * PLANE);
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
  public void mobilities(
      Operands tile, double[] sources, double radius, int row, int from, int to, double[] back) {
    for (int i = row; i < row + InverseDistanceSums.ROWS; i++) {
      oneMobility(tile, sources, radius, i, from, to, back);
    }
  }

  private static void oneMobility(
      Operands tile, double[] sources, double radius, int row, int from, int to, double[] back) {
    double[][] sums = tile.sums();
    DoubleVector x = broadcast(SPECIES, tile.targets()[0][row]);
    DoubleVector y = broadcast(SPECIES, tile.targets()[1][row]);
    DoubleVector z = broadcast(SPECIES, tile.targets()[2][row]);
    DoubleVector px = broadcast(SPECIES, tile.targetCharges()[0][row]);
    DoubleVector py = broadcast(SPECIES, tile.targetCharges()[1][row]);
    DoubleVector pz = broadcast(SPECIES, tile.targetCharges()[2][row]);
    DoubleVector touching = broadcast(SPECIES, 2 * radius);
    DoubleVector ofIdentity = broadcast(SPECIES, 2 * radius * radius / 3);
    DoubleVector ofOuter = broadcast(SPECIES, -2 * radius * radius);
    DoubleVector ofOverlap = broadcast(SPECIES, 3 / (16 * radius * radius));
    DoubleVector ux = fromArray(SPECIES, sums[0], row * PAD);
    DoubleVector uy = fromArray(SPECIES, sums[1], row * PAD);
    DoubleVector uz = fromArray(SPECIES, sums[2], row * PAD);
    for (int j = from; j < to; j += LANES) {
      DoubleVector dx = x.sub(fromArray(SPECIES, sources, j));
      DoubleVector dy = y.sub(fromArray(SPECIES, sources, j + PLANE));
      DoubleVector dz = z.sub(fromArray(SPECIES, sources, j + 2 * PLANE));
      DoubleVector s = dx.fma(dx, dy.fma(dy, dz.mul(dz)));
      DoubleVector r = s.add(TINY).sqrt();
      DoubleVector inside = touching.sub(r);
      DoubleVector twiceOverlap = inside.abs().add(inside);
      DoubleVector both = ONE.div(twiceOverlap.fma(HALF, r).mul(r));
      DoubleVector k = both.mul(r);
      DoubleVector square = k.mul(k);
      DoubleVector identity = square.fma(ofIdentity, ONE).fma(k, twiceOverlap.mul(ofOverlap));
      DoubleVector outer = square.fma(ofOuter, ONE).mul(k).mul(both);
      DoubleVector qx = fromArray(SPECIES, sources, j + 3 * PLANE);
      DoubleVector qy = fromArray(SPECIES, sources, j + 4 * PLANE);
      DoubleVector qz = fromArray(SPECIES, sources, j + 5 * PLANE);
      DoubleVector pull = dx.fma(qx, dy.fma(qy, dz.mul(qz))).mul(outer);
      ux = pull.fma(dx, identity.fma(qx, ux));
      uy = pull.fma(dy, identity.fma(qy, uy));
      uz = pull.fma(dz, identity.fma(qz, uz));
      DoubleVector push = dx.fma(px, dy.fma(py, dz.mul(pz))).mul(outer);
      push.fma(dx, identity.fma(px, fromArray(SPECIES, back, j))).intoArray(back, j);
      push.fma(dy, identity.fma(py, fromArray(SPECIES, back, j + PLANE)))
          .intoArray(back, j + PLANE);
      push.fma(dz, identity.fma(pz, fromArray(SPECIES, back, j + 2 * PLANE)))
          .intoArray(back, j + 2 * PLANE);
    }
    ux.intoArray(sums[0], row * PAD);
    uy.intoArray(sums[1], row * PAD);
    uz.intoArray(sums[2], row * PAD);
  }
}
