package org.fractalfmm.numerics;

/**
 * The loops of {@link InverseDistanceSums} in single precision, which holds twice the lanes and
 * divides three times as fast. A coordinate is a head and a tail, so that a displacement keeps a
 * float's digits however close its ends are, down to 2^-24. Coordinates lie within 1 of the origin.
 *
 * <p>Each call joins one target with a range of sources, in both directions. It may run up to
 * {@link Backend#PAD} sources past the range. A pair at zero distance spoils the sums.
 */
public interface FloatSums {
  /**
   * The relative error of a term. A gradient has the most roundings, 22 of 2^-24 each; the rest is
   * for its sum, whose roundings add up to about 5 more.
   */
  double ERROR = 2e-6;

  /** The terms of a series. */
  int TERMS = 8;

  /**
   * Points as [axis][point], heads and then tails, with their charges as [component][point].
   *
   * @param sums receives each target's {@link #lanes} partial sums: values, then any derivatives
   * @param back the sources' sums, which are added to
   * @param closeness partial sums of 1 / r^2 over all pairs, which are added to
   * @param distances scratch space, with room for each source
   */
  record FloatTile(
      float[][] targets,
      float[][] targetCharges,
      float[][] sums,
      float[][] sources,
      float[][] charges,
      float[][] back,
      float[] closeness,
      float[] distances) {}

  /** The floats in a vector. */
  int lanes();

  void floatValues(FloatTile tile, int row, int from, int to);

  void floatGradients(FloatTile tile, int row, int from, int to);

  void floatTensors(FloatTile tile, float outer, int row, int from, int to);

  /** For the first {@link #TERMS} terms of a series. */
  void floatSeries(FloatTile tile, Series series, int row, int from, int to);
}
