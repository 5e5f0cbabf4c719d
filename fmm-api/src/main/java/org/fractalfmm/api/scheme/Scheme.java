package org.fractalfmm.api.scheme;

/**
 * A way to approximate the far field. A scheme works in the unit cell [-1, 1]^d, on real numbers,
 * and knows nothing of levels, units or gradients. The engine picks the order for each level by
 * measuring the error on pairs of the actual points.
 */
public interface Scheme {
  /**
   * Gives the highest order on offer.
   *
   * @param dimension the number of axes: 1, 2 or 3
   * @return that order, or 0 to have every pair summed directly
   */
  int maxOrder(int dimension);

  /**
   * Gives the expansions of one order.
   *
   * @param dimension the number of axes: 1, 2 or 3
   * @param order from 1 to {@link #maxOrder}
   * @return their nodes and operators
   */
  Basis basis(int dimension, int order);

  /**
   * Gives the tightest tolerance that the scheme can hold. The engine refuses a tighter one.
   *
   * @return a relative error; by default 0, for no limit
   */
  default double minTolerance() {
    return 0;
  }
}
