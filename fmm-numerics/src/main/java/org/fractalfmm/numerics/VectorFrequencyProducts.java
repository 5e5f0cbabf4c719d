package org.fractalfmm.numerics;

import static org.fractalfmm.numerics.Lanes.LANES;
import static org.fractalfmm.numerics.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** Two vectors of frequencies at a time. Each of the eight real products has its own register. */
final class VectorFrequencyProducts implements FrequencyProducts {
  @Override
  public void accumulate(
      int from, int to, double[] a, int[] aAt, double[] b, int[] bAt, double[] c, int cAt) {
    for (int f = 0; f < FREQUENCIES; f += 2 * LANES) {
      tile(from, to, a, aAt, b, bAt, c, cAt + f, f);
    }
  }

  private static void tile(
      int from, int to, double[] a, int[] aAt, double[] b, int[] bAt, double[] c, int cAt, int f) {
    DoubleVector rr0 = DoubleVector.fromArray(SPECIES, c, cAt);
    DoubleVector rr1 = DoubleVector.fromArray(SPECIES, c, cAt + LANES);
    DoubleVector ri0 = DoubleVector.fromArray(SPECIES, c, cAt + FREQUENCIES);
    DoubleVector ri1 = DoubleVector.fromArray(SPECIES, c, cAt + FREQUENCIES + LANES);
    DoubleVector ii0 = DoubleVector.zero(SPECIES);
    DoubleVector ii1 = ii0;
    DoubleVector ir0 = ii0;
    DoubleVector ir1 = ii0;
    for (int i = from; i < to; i++) {
      int x = aAt[i] + f;
      int y = bAt[i] + f;
      DoubleVector ar0 = DoubleVector.fromArray(SPECIES, a, x);
      DoubleVector ai0 = DoubleVector.fromArray(SPECIES, a, x + FREQUENCIES);
      DoubleVector br0 = DoubleVector.fromArray(SPECIES, b, y);
      DoubleVector bi0 = DoubleVector.fromArray(SPECIES, b, y + FREQUENCIES);
      rr0 = ar0.fma(br0, rr0);
      ii0 = ai0.fma(bi0, ii0);
      ri0 = ar0.fma(bi0, ri0);
      ir0 = ai0.fma(br0, ir0);
      DoubleVector ar1 = DoubleVector.fromArray(SPECIES, a, x + LANES);
      DoubleVector ai1 = DoubleVector.fromArray(SPECIES, a, x + FREQUENCIES + LANES);
      DoubleVector br1 = DoubleVector.fromArray(SPECIES, b, y + LANES);
      DoubleVector bi1 = DoubleVector.fromArray(SPECIES, b, y + FREQUENCIES + LANES);
      rr1 = ar1.fma(br1, rr1);
      ii1 = ai1.fma(bi1, ii1);
      ri1 = ar1.fma(bi1, ri1);
      ir1 = ai1.fma(br1, ir1);
    }
    rr0.sub(ii0).intoArray(c, cAt);
    rr1.sub(ii1).intoArray(c, cAt + LANES);
    ri0.add(ir0).intoArray(c, cAt + FREQUENCIES);
    ri1.add(ir1).intoArray(c, cAt + FREQUENCIES + LANES);
  }
}
