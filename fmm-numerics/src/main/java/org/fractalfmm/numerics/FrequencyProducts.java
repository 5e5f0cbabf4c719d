package org.fractalfmm.numerics;

/**
 * Sums of convolutions, as products of spectra. A block is the real parts of {@link #FREQUENCIES}
 * frequencies, then their imaginary parts.
 */
public interface FrequencyProducts {
  /** Two of the widest vectors. A thousand blocks fit the second-level cache. */
  int FREQUENCIES = 2 * Backend.PAD;

  /** The doubles in a block. */
  int BLOCK = 2 * FREQUENCIES;

  /**
   * Adds to one block of c the complex products, frequency by frequency, of the blocks that start
   * at {@code a[aAt[i]]} and {@code b[bAt[i]]}, for i from {@code from} to {@code to - 1}.
   */
  void accumulate(
      int from, int to, double[] a, int[] aAt, double[] b, int[] bAt, double[] c, int cAt);
}
