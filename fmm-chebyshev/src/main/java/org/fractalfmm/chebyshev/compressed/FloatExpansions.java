package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;

/**
 * Some packed expansions in floats. Each has a unit of its own, so that charges of any size fit,
 * and a target's bits do not depend on the others in its batch.
 *
 * @param indices their places among a level's expansions in doubles
 * @param size the numbers in one of those
 * @param stride and in one of these
 * @param exponents for each, the power of two that is its unit
 */
record FloatExpansions(int[] indices, int size, int stride, int[] exponents, float[] data) {
  /** Units are this many powers of two apart, so that nearly always one serves all. */
  private static final int STEP = 40;

  /** A copy of some multipole expansions. */
  static FloatExpansions of(double[] multipoles, int[] indices, int size, int stride) {
    int[] exponents = new int[indices.length];
    float[] data = new float[indices.length * stride];
    for (int i = 0; i < indices.length; i++) {
      exponents[i] = narrow(multipoles, indices[i] * size, size, data, i * stride);
    }
    return new FloatExpansions(indices, size, stride, exponents, data);
  }

  private static int narrow(double[] from, int at, int size, float[] to, int toAt) {
    double largest = 0;
    for (int i = at; i < at + size; i++) {
      if (Math.abs(from[i]) > largest) {
        largest = Math.abs(from[i]);
      }
    }
    int nearest = Math.floorDiv(Math.getExponent(largest) + STEP / 2, STEP) * STEP;
    int exponent = Math.max(Double.MIN_EXPONENT, Math.min(Double.MAX_EXPONENT, nearest));
    double factor = Math.scalb(1.0, -exponent);
    for (int i = 0; i < size; i++) {
      to[toAt + i] = (float) (from[at + i] * factor);
    }
    return exponent;
  }

  /** Zeroed local expansions, each in the largest unit among the sources that reach it. */
  FloatExpansions reaching(int[] targets, PairsByOffset places, int localSize, int localStride) {
    int[] largest = new int[targets.length];
    Arrays.fill(largest, Double.MIN_EXPONENT);
    for (int offset = 0; offset < places.sources().length; offset++) {
      int[] from = places.sources()[offset];
      int[] to = places.targets()[offset];
      for (int pair = 0; pair < from.length; pair++) {
        largest[to[pair]] = Math.max(largest[to[pair]], exponents[from[pair]]);
      }
    }
    return new FloatExpansions(
        targets, localSize, localStride, largest, new float[targets.length * localStride]);
  }

  /** Where some of them start. */
  int[] starts(int[] places) {
    int[] starts = new int[places.length];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = places[i] * stride;
    }
    return starts;
  }

  /** Takes each pair's row from its source's unit to its target's. */
  void convertUnits(int[] sources, FloatExpansions locals, int[] targets, float[] rows, int width) {
    for (int pair = 0; pair < sources.length; pair++) {
      int shift = exponents[sources[pair]] - locals.exponents[targets[pair]];
      for (int i = pair * width; shift != 0 && i < (pair + 1) * width; i++) {
        rows[i] = Math.scalb(rows[i], shift);
      }
    }
  }

  /** Adds these, times a factor, to the expansions in doubles, and zeroes them. */
  void moveTo(double[] locals, double factor) {
    for (int i = 0; i < indices.length; i++) {
      widen(i * stride, Math.scalb(factor, exponents[i]), locals, indices[i] * size);
    }
    Arrays.fill(data, 0);
  }

  private void widen(int at, double factor, double[] to, int toAt) {
    for (int i = 0; i < size; i++) {
      to[toAt + i] += factor * data[at + i];
    }
  }
}
