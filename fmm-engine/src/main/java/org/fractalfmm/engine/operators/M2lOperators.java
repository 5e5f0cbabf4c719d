package org.fractalfmm.engine.operators;

import java.util.Arrays;
import java.util.Optional;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Interactions;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.numerics.Matrix;

/**
 * M2L between cells of one width.
 *
 * @param offsets the codes of the translation's offsets, in its order
 * @param units for each quantity, what the translation's results are in units of
 */
public record M2lOperators(
    int order, Basis basis, Translation translation, int[] offsets, double[] units) {
  /**
   * The same operators for a kernel whose quantities are so many times as large, if they fit
   * doubles.
   */
  Optional<M2lOperators> times(double[] factors) {
    double[] scaled = new double[units.length];
    Arrays.setAll(scaled, q -> factors[q] * units[q]);
    return Optional.of(new M2lOperators(order, basis, translation, offsets, scaled))
        .filter(m2l -> inRange(scaled));
  }

  /**
   * Takes each of some multipole expansions to a local one of its own, over the offset of a code.
   */
  double[] apply(int[] codes, double[] multipoles, int localSize) {
    int count = codes.length;
    int[] each = Matrix.starts(count, 1);
    int[] indices = Arrays.stream(codes).map(code -> Arrays.binarySearch(offsets, code)).toArray();
    int from = translation.packedMultipoleSize();
    int to = translation.packedLocalSize();
    double[] packedFrom = new double[count * from];
    double[] packedTo = new double[count * to];
    double[] locals = new double[count * localSize];
    int[] starts = Matrix.starts(count, multipoles.length / count);
    translation.pack(count, multipoles, starts, packedFrom, Matrix.starts(count, from));
    translation.batch(new Interactions(each, each, indices)).m2l(packedFrom, packedTo);
    translation.unpack(
        count, packedTo, Matrix.starts(count, to), locals, Matrix.starts(count, localSize));
    return locals;
  }

  /** Whether both the units and their reciprocals are normal doubles, with room to spare. */
  static boolean inRange(double[] units) {
    return Arrays.stream(units).allMatch(unit -> unit > 1e-300 && unit < 1e300);
  }
}
