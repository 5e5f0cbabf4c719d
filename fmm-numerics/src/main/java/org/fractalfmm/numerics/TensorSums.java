package org.fractalfmm.numerics;

import org.fractalfmm.numerics.InverseDistanceSums.Operands;

/**
 * More loops of the kind of {@link InverseDistanceSums}, under its rules. A symmetric matrix is xx,
 * yy, zz, xy, xz, yz.
 *
 * <p>They have more arrays than the processor has registers for their addresses. So one array has
 * the sources' x, y, z and charges, in planes, and another the sums that go back to them.
 */
public interface TensorSums {
  /** The most sources in a call. */
  int CAPACITY = 256;

  /** From one plane to the next: a cache line more, so that they fall into different sets. */
  int PLANE = CAPACITY + Backend.PAD;

  /**
   * Sums 1/r, its gradient and its second derivatives. It leaves out zz, which is -xx - yy, and
   * overwrites the sources' two planes after the charges.
   */
  void hessians(Operands tile, double[] sources, int row, int from, int to, double[] back);

  /** Sums d (d . S d) / r^5, for symmetric charges S. */
  void stresslets(Operands tile, double[] sources, int row, int from, int to, double[] back);

  /**
   * Sums the Rotne-Prager-Yamakawa tensor that tends to I / r + d d^T / r^3. Pairs at zero distance
   * count.
   *
   * @param radius from 1e-60 to 1e60
   */
  void mobilities(
      Operands tile, double[] sources, double radius, int row, int from, int to, double[] back);
}
