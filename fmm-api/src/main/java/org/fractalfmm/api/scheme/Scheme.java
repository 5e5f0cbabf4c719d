package org.fractalfmm.api.scheme;

/**
 * A way to approximate the far field. A scheme works in the unit cell [-1, 1]^d, on real numbers,
 * and knows nothing of levels, units or gradients. The engine picks the order for each level by
 * measuring the error on pairs of the actual points.
 */
public interface Scheme {
  /** The highest order on offer. With 0, every pair is summed directly. */
  int maxOrder(int dimension);

  /** The expansions of one order, from 1 to {@link #maxOrder}. */
  Basis basis(int dimension, int order);

  /** The tightest tolerance that the scheme can hold; the engine refuses a tighter one. */
  default double minTolerance() {
    return 0;
  }
}
