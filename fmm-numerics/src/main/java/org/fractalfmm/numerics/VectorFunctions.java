package org.fractalfmm.numerics;

import static org.fractalfmm.numerics.Lanes.LANES;
import static org.fractalfmm.numerics.Lanes.SPECIES;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/**
 * Series on reduced arguments, from exactly rounded operations alone: the Vector API's own EXP and
 * LOG change their last bits when the JIT compiles them.
 */
final class VectorFunctions implements Functions {
  /** This less half the bits of x is the bits of a y within 3.5% of 1 / sqrt(x). */
  static final long ROOT_SEED = 0x5FE6EB50C7B537A9L;

  // The cubic that interpolates t^(-1/2) at Chebyshev points of the range of t = x y^2.
  static final double ROOT_0 = 2.189076823177995;
  static final double ROOT_1 = -2.190951930273124;
  static final double ROOT_2 = 1.3146724744142366;
  static final double ROOT_3 = -0.3127981123545321;

  /** Adding 1.5 * 2^52 rounds to an integer, and leaves that integer in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final long ROUNDER_BITS = Double.doubleToRawLongBits(ROUNDER);
  private static final long ROOT_HALF_BITS = Double.doubleToRawLongBits(Math.sqrt(0.5));
  private static final int MANTISSA = 52;
  private static final double LN2 = Math.log(2);

  // What the doubles nearest ln 2 and pi lack.
  private static final double LN2_TAIL = 2.3190468138462996e-17;
  private static final double PI_TAIL = 1.2246467991473532e-16;

  // Taylor coefficients, highest power first, cut where the next term is below 1e-17.
  private static final double[] EXP = series(14, k -> 1 / factorial(k));
  private static final double[] ATANH = series(11, k -> 2.0 / (2 * k + 1));
  private static final double[] COS = series(11, k -> Math.pow(-1, k) / factorial(2 * k));
  private static final double[] SIN = series(11, k -> Math.pow(-1, k) / factorial(2 * k + 1));

  /** Every fourth vector goes to the divider, which works while the others use the FMA pipes. */
  @Override
  public void inverseRoots(int count, double[] x, double scale, double[] out) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i);
      if ((i & (3 * LANES)) == 0) {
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
        // With e = x y^2 - 1, the root is y (1 - e/2 + 3e^2/8).
        DoubleVector e = v.mul(y).fma(y, DoubleVector.broadcast(SPECIES, -1));
        e.fma(0.375 * scale, -0.5 * scale)
            .fma(e, DoubleVector.broadcast(SPECIES, scale))
            .mul(y)
            .intoArray(out, i);
      }
    }
    for (; i < count; i++) {
      out[i] = scale / Math.sqrt(x[i]);
    }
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
    for (; i < count; i++) {
      out[i] = scale / Math.sqrt(x[i]);
    }
  }

  /** exp(x) = 2^k exp(x - k ln 2). */
  @Override
  public void exponentials(int count, double[] x, double[] out) {
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      // At this floor k is -1023, for which the bits of 2^k below are those of 0.
      DoubleVector v = DoubleVector.fromArray(SPECIES, x, i).max(-709.1);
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
    for (; i < count; i++) {
      out[i] = Math.exp(x[i]);
    }
  }

  /** ln(2^k m) = k ln 2 + 2 atanh((m - 1) / (m + 1)), with m from sqrt(1/2) to sqrt(2). */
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
    for (; i < count; i++) {
      out[i] = Math.log(x[i]);
    }
  }

  /** Both are (-1)^k times their value at x - k pi. */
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
    for (; i < count; i++) {
      double angle = x[i];
      cosines[i] = Math.cos(angle);
      sines[i] = Math.sin(angle);
    }
  }

  private static double[] series(int terms, IntToDoubleFunction coefficient) {
    double[] coefficients = new double[terms];
    Arrays.setAll(coefficients, i -> coefficient.applyAsDouble(terms - 1 - i));
    return coefficients;
  }

  private static double factorial(int n) {
    return n < 2 ? 1 : n * factorial(n - 1);
  }
}
