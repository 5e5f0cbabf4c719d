package org.fractalfmm.numerics;

/**
 * Direct sums of 1/r, of its isotropic tensors, or of a {@link Series}, in one loop, which stores
 * no distances or kernel values and so takes two thirds of the time of the stages in {@link
 * PairSums}. Each call joins {@link #ROWS} targets with a range of sources, whose ends are
 * multiples of {@link Backend#PAD}, in both directions. Pairs at zero distance are skipped; all
 * other distances must lie between 1e-100 and 1e100.
 */
public interface InverseDistanceSums {
  int ROWS = 4;

  /** The relative error of each term of {@link #fineValues}. */
  double FINE = 1e-12;

  /** The terms of a series: as many as hide behind the root and the division. */
  int TERMS = 12;

  /**
   * Points as [axis][point], with their charges as [component][point].
   *
   * @param sums the targets' partial sums, as in {@link PairSums}: values, then any derivatives
   */
  record Operands(
      double[][] targets,
      double[][] targetCharges,
      double[][] sums,
      double[][] sources,
      double[][] charges) {}

  /** Adds to the targets' values, and to the sources' in {@code back[0]}. */
  void values(Operands tile, int row, int from, int to, double[][] back);

  /** As {@link #values}, but faster and only to within {@link #FINE} of each term. */
  void fineValues(Operands tile, int row, int from, int to, double[][] back);

  /** As {@link #values}, and likewise for the derivatives along three axes. */
  void valuesAndGradients(Operands tile, int row, int from, int to, double[][] back);

  /** As {@link #values}, for charges and sums of three components and I / r + outer d d^T / r^3. */
  void tensors(Operands tile, double outer, int row, int from, int to, double[][] back);

  /**
   * As {@link #values}, for the first {@link #TERMS} terms of a series. It also adds the sum of 1 /
   * r^2 over its pairs to some partial sums, by which the caller can tell that none is too close.
   */
  void series(
      Operands tile, Series series, int row, int from, int to, double[][] back, double[] closeness);
}
