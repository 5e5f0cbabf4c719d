package org.fractalfmm.numerics;

import org.fractalfmm.numerics.InverseDistanceSums.Operands;

/**
 * More loops of the kind of {@link InverseDistanceSums}, under its rules. A symmetric matrix is xx,
 * yy, zz, xy, xz, yz.
 */
public interface TensorSums {
  /**
   * Sums the second derivatives of 1/r, into the fields after its value and gradient. It leaves out
   * zz, which is -xx - yy.
   */
  void hessians(Operands tile, int row, int from, int to, double[][] back);

  /** Sums d (d . S d) / r^5, for symmetric charges S. */
  void stresslets(Operands tile, int row, int from, int to, double[][] back);

  /**
   * Sums the Rotne-Prager-Yamakawa tensor that tends to I / r + d d^T / r^3. Pairs at zero distance
   * count.
   *
   * @param radius from 1e-60 to 1e60
   */
  void mobilities(Operands tile, double radius, int row, int from, int to, double[][] back);
}
