package org.fractalfmm.kernels.radial;

/** The exponential factor of the scalar methods. */
final class Decay {
  private Decay() {}

  /** factor exp(-s), also where exp(-s) alone underflows or a polynomial in s overflows. */
  static double of(double factor, double s) {
    double half = Math.exp(-s / 2);
    return half == 0 ? 0 : factor * half * half;
  }
}
