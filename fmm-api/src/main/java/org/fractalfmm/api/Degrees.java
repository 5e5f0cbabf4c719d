package org.fractalfmm.api;

/** Sines and cosines of degrees, which are exact at multiples of 90. */
final class Degrees {
  private Degrees() {}

  static double sin(double angle) {
    return sin(angle, 0);
  }

  static double cos(double angle) {
    return sin(angle, 1);
  }

  private static double sin(double angle, int quartersMore) {
    // Both remainders are exact, so angles a whole turn apart give the same bits.
    double turn = Math.IEEEremainder(angle, 360);
    double rest = Math.IEEEremainder(turn, 90);
    int quarter = Math.floorMod((int) Math.rint((turn - rest) / 90) + quartersMore, 4);
    double radians = Math.toRadians(rest);
    double size = quarter % 2 == 0 ? StrictMath.sin(radians) : StrictMath.cos(radians);
    return (quarter < 2 ? size : -size) + 0.0;
  }
}
