package org.fractalfmm.numerics;

import static org.fractalfmm.numerics.LaneFunctions.ATANH;
import static org.fractalfmm.numerics.LaneFunctions.COS;
import static org.fractalfmm.numerics.LaneFunctions.EXP;
import static org.fractalfmm.numerics.LaneFunctions.LEAST_EXPONENT;
import static org.fractalfmm.numerics.LaneFunctions.LN2;
import static org.fractalfmm.numerics.LaneFunctions.LN2_TAIL;
import static org.fractalfmm.numerics.LaneFunctions.MANTISSA;
import static org.fractalfmm.numerics.LaneFunctions.PI_TAIL;
import static org.fractalfmm.numerics.LaneFunctions.ROOT_0;
import static org.fractalfmm.numerics.LaneFunctions.ROOT_1;
import static org.fractalfmm.numerics.LaneFunctions.ROOT_2;
import static org.fractalfmm.numerics.LaneFunctions.ROOT_3;
import static org.fractalfmm.numerics.LaneFunctions.ROOT_HALF_BITS;
import static org.fractalfmm.numerics.LaneFunctions.ROOT_SEED;
import static org.fractalfmm.numerics.LaneFunctions.ROUNDER;
import static org.fractalfmm.numerics.LaneFunctions.ROUNDER_BITS;
import static org.fractalfmm.numerics.LaneFunctions.SIN;
import static org.fractalfmm.numerics.Lanes.LANES;
import static org.fractalfmm.numerics.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** The arithmetic of {@link LaneFunctions}, on whole vectors. */
final class VectorFunctions implements Functions {
  @Override
  public void inverseRoots(int count, double[] x, double scale, double[] out) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i);
      if (LaneFunctions.divides(i)) {
        DoubleVector.broadcast(SPECIES, scale).div(v.sqrt()).intoArray(out, i);
      } else {
        DoubleVector y =
            v.reinterpretAsLongs()
                .lanewise(VectorOperators.LSHR, 1)
                .neg()
                .add(ROOT_SEED)
                .reinterpretAsDoubles();
        DoubleVector t = v.mul(y).mul(y);
        y =
            y.mul(
                t.fma(ROOT_3, ROOT_2)
                    .fma(t, DoubleVector.broadcast(SPECIES, ROOT_1))
                    .fma(t, DoubleVector.broadcast(SPECIES, ROOT_0)));
        DoubleVector e = v.mul(y).fma(y, DoubleVector.broadcast(SPECIES, -1));
        e.fma(0.375 * scale, -0.5 * scale)
            .fma(e, DoubleVector.broadcast(SPECIES, scale))
            .mul(y)
            .intoArray(out, i);
      }
    }
    LaneFunctions.inverseRoots(i, count, x, scale, out);
  }

  @Override
  public void roughInverseRoots(int count, double[] x, double scale, double[] out) {
    DoubleVector c0 = DoubleVector.broadcast(SPECIES, scale * ROOT_0);
    DoubleVector c1 = DoubleVector.broadcast(SPECIES, scale * ROOT_1);
    DoubleVector c2 = DoubleVector.broadcast(SPECIES, scale * ROOT_2);
    DoubleVector c3 = DoubleVector.broadcast(SPECIES, scale * ROOT_3);
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector y =
          v.reinterpretAsLongs()
              .lanewise(VectorOperators.LSHR, 1)
              .neg()
              .add(ROOT_SEED)
              .reinterpretAsDoubles();
      DoubleVector t = v.mul(y).mul(y);
      t.fma(c3, c2).fma(t, c1).fma(t, c0).mul(y).intoArray(out, i);
    }
    LaneFunctions.roughInverseRoots(i, count, x, scale, out);
  }

  @Override
  public void exponentials(int count, double[] x, double[] out) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i).max(LEAST_EXPONENT);
      DoubleVector rounded = v.fma(1 / LN2, ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      DoubleVector r = k.fma(DoubleVector.broadcast(SPECIES, -LN2), v);
      r = k.fma(DoubleVector.broadcast(SPECIES, -LN2_TAIL), r);
      DoubleVector sum = DoubleVector.broadcast(SPECIES, EXP[0]);
      for (int term = 1; term < EXP.length; term++) {
        sum = r.fma(sum, DoubleVector.broadcast(SPECIES, EXP[term]));
      }
      LongVector power =
          rounded
              .reinterpretAsLongs()
              .add(Double.MAX_EXPONENT)
              .lanewise(VectorOperators.LSHL, MANTISSA);
      sum.mul(power.reinterpretAsDoubles()).intoArray(out, i);
    }
    LaneFunctions.exponentials(i, count, x, out);
  }

  @Override
  public void logarithms(int count, double[] x, double[] out) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      LongVector bits = DoubleVector.fromArray(SPECIES, x, i).reinterpretAsLongs();
      LongVector exponent = bits.sub(ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, MANTISSA);
      DoubleVector m =
          bits.sub(exponent.lanewise(VectorOperators.LSHL, MANTISSA)).reinterpretAsDoubles();
      DoubleVector k = exponent.add(ROUNDER_BITS).reinterpretAsDoubles().sub(ROUNDER);
      DoubleVector s = m.sub(1).div(m.add(1));
      DoubleVector square = s.mul(s);
      DoubleVector sum = DoubleVector.broadcast(SPECIES, ATANH[0]);
      for (int term = 1; term < ATANH.length; term++) {
        sum = square.fma(sum, DoubleVector.broadcast(SPECIES, ATANH[term]));
      }
      k.fma(DoubleVector.broadcast(SPECIES, LN2), sum.mul(s)).intoArray(out, i);
    }
    LaneFunctions.logarithms(i, count, x, out);
  }

  @Override
  public void cosinesAndSines(int count, double[] x, double[] cosines, double[] sines) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i);
      DoubleVector rounded = v.fma(1 / Math.PI, ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      DoubleVector r = k.fma(DoubleVector.broadcast(SPECIES, -Math.PI), v);
      r = k.fma(DoubleVector.broadcast(SPECIES, -PI_TAIL), r);
      DoubleVector square = r.mul(r);
      DoubleVector cos = DoubleVector.broadcast(SPECIES, COS[0]);
      DoubleVector sin = DoubleVector.broadcast(SPECIES, SIN[0]);
      for (int term = 1; term < COS.length; term++) {
        cos = square.fma(cos, DoubleVector.broadcast(SPECIES, COS[term]));
        sin = square.fma(sin, DoubleVector.broadcast(SPECIES, SIN[term]));
      }
      LongVector sign = rounded.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 63);
      cos.reinterpretAsLongs().add(sign).reinterpretAsDoubles().intoArray(cosines, i);
      sin.mul(r).reinterpretAsLongs().add(sign).reinterpretAsDoubles().intoArray(sines, i);
    }
    LaneFunctions.cosinesAndSines(i, count, x, cosines, sines);
  }
}
