package org.fractalfmm.api.kernel;

import java.util.OptionalDouble;

/**
 * A kernel K(d) that depends only on d = target - source. Write {@link #value}; all else is
 * optional. For a function of distance alone, see {@link RadialKernel}.
 *
 * <p>In fewer than three dimensions the missing components of d are 0. If any entry at d = 0 is
 * infinite or NaN, the kernel is singular and pairs at exactly zero distance are skipped. Elsewhere
 * it must be finite. Every method is called from many threads at once.
 */
public interface Kernel {
  /** Writes the {@link Shape#entries} of K(d), row by row. */
  void value(double dx, double dy, double dz, double[] entries);

  default Shape shape() {
    return Shape.SCALAR;
  }

  default Parity parity() {
    return Parity.NONE;
  }

  /** The degree m, if K(s d) = s^m K(d) for all s above 0. Then all levels share operators. */
  default OptionalDouble homogeneity() {
    return OptionalDouble.empty();
  }

  /**
   * Writes the derivatives of K(d): all entries along x, then all along y, then all along z.
   *
   * @return false, always, if the kernel has no formula for them; differences then serve
   */
  default boolean gradient(double dx, double dy, double dz, double[] derivatives) {
    return false;
  }

  /**
   * The block form of {@link #value}: writes entry e of pair i to {@code entries[e][i]}, for i
   * below count. Results for |d| below 1e-60 or above 1e60 are ignored. It must not change dx, dy
   * or dz.
   *
   * @return false, always, if the kernel has no block form
   */
  default boolean values(int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    return false;
  }

  /**
   * As {@link #values}, with four times the arrays: the entries, then their derivatives in the
   * order of {@link #gradient}.
   */
  default boolean valuesAndGradients(
      int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    return false;
  }

  /** A faster twin whose block forms may be wrong by the given relative error. */
  default Kernel approximate(double relativeError) {
    return this;
  }

  /**
   * The time of one evaluation in block form, in units of a vectorized 1/r. It only guides the
   * choice of tree. The default suits a scalar method that calls {@link Math#exp}.
   */
  default double cost() {
    return 50;
  }
}
