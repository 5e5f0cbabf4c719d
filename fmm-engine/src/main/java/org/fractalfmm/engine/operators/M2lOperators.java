package org.fractalfmm.engine.operators;

import java.util.Arrays;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Translation;

/**
 * M2L between cells of one width.
 *
 * @param offsets the codes of the translation's offsets, in its order
 * @param units for each quantity, what the translation's results are in units of
 */
public record M2lOperators(
    int order, Basis basis, Translation translation, int[] offsets, double[] units) {
  /** The same operators for a kernel whose quantities are so many times as large. */
  M2lOperators times(double[] factors) {
    double[] scaled = new double[units.length];
    Arrays.setAll(scaled, q -> factors[q] * units[q]);
    return new M2lOperators(order, basis, translation, offsets, scaled);
  }

  /** Whether both the units and their reciprocals are normal doubles, with room to spare. */
  static boolean inRange(double[] units) {
    return Arrays.stream(units).allMatch(unit -> unit > 1e-300 && unit < 1e300);
  }
}
