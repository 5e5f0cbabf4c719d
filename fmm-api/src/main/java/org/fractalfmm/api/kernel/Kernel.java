package org.fractalfmm.api.kernel;

import java.util.OptionalDouble;

/**
 * A kernel K(d) that depends only on d = target - source. Write {@link #value}; all else is
 * optional. For a function of distance alone, see {@link RadialKernel}.
 *
 * <p>In fewer than three dimensions the missing components of d are 0. If any entry at d = 0 is
 * infinite or NaN, the kernel is singular and pairs at exactly zero distance are skipped. Elsewhere
 * it must be finite. Every method is called from many threads at once.
 *
 * <pre>{@code
 * // The potential of a dipole along z, which is singular at d = 0.
 * Kernel dipole =
 *     (dx, dy, dz, entries) -> entries[0] = dz / Math.pow(dx * dx + dy * dy + dz * dz, 1.5);
 * }</pre>
 */
public interface Kernel {
  /**
   * Evaluates K(d) for one pair of points.
   *
   * @param dx target - source along x
   * @param dy the same along y
   * @param dz the same along z
   * @param entries receives the {@link Shape#entries} doubles of the matrix, row by row
   */
  void value(double dx, double dy, double dz, double[] entries);

  /**
   * Declares the size of the kernel's matrix, and whether it is complex.
   *
   * @return the shape; by default {@link Shape#SCALAR}
   */
  default Shape shape() {
    return Shape.SCALAR;
  }

  /**
   * Declares how K(-d) follows from K(d), so that one evaluation can serve both points of a pair.
   *
   * @return the parity; by default {@link Parity#NONE}
   */
  default Parity parity() {
    return Parity.NONE;
  }

  /**
   * Declares that K(s d) = s^m K(d) for all s above 0. Then all levels share operators.
   *
   * @return the degree m, such as -1 for 1/r; by default nothing
   */
  default OptionalDouble homogeneity() {
    return OptionalDouble.empty();
  }

  /**
   * Declares where the kernel ends, so that pairs farther apart are not summed. A {@link
   * RadialKernel} need not: its end is found by scanning it.
   *
   * @return a distance beyond which every entry is exactly 0; by default infinity
   */
  default double support() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Evaluates the derivatives of K(d) for one pair. Without a formula for them, the engine takes
   * finite differences.
   *
   * @param dx target - source along x
   * @param dy the same along y
   * @param dz the same along z
   * @param derivatives receives the derivatives of all entries along x, then all along y, then all
   *     along z
   * @return true if they were written; false, on every call, if the kernel has no formula
   */
  default boolean gradient(double dx, double dy, double dz, double[] derivatives) {
    return false;
  }

  /**
   * Evaluates the second derivatives of K(d) for one pair. Without a formula for them, the engine
   * takes finite differences. At d = 0, write NaN if they do not exist.
   *
   * @param dx target - source along x
   * @param dy the same along y
   * @param dz the same along z
   * @param derivatives receives those of all entries along xx, then all along yy, zz, xy, xz and yz
   * @return true if they were written; false, on every call, if the kernel has no formula
   */
  default boolean hessian(double dx, double dy, double dz, double[] derivatives) {
    return false;
  }

  /**
   * Evaluates K(d) for many pairs: the block form of {@link #value}. Results for |d| below 1e-60 or
   * above 1e60 are ignored. It must not change dx, dy or dz.
   *
   * @param count the number of pairs; the arrays may be longer
   * @param dx each pair's target - source along x
   * @param dy the same along y
   * @param dz the same along z
   * @param entries receives entry e of pair i at {@code entries[e][i]}
   * @return true if they were written; false, on every call, if the kernel has no block form
   */
  default boolean values(int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    return false;
  }

  /**
   * Evaluates K(d) and its derivatives for many pairs, under the rules of {@link #values}.
   *
   * @param count the number of pairs; the arrays may be longer
   * @param dx each pair's target - source along x
   * @param dy the same along y
   * @param dz the same along z
   * @param entries four times the arrays of {@link #values}, which receive the entries, then their
   *     derivatives in the order of {@link #gradient}
   * @return true if they were written; false, on every call, if the kernel has no such block form
   */
  default boolean valuesAndGradients(
      int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    return false;
  }

  /**
   * Evaluates K(d) and its first and second derivatives for many pairs, under the rules of {@link
   * #values}.
   *
   * @param count the number of pairs; the arrays may be longer
   * @param dx each pair's target - source along x
   * @param dy the same along y
   * @param dz the same along z
   * @param entries ten times the arrays of {@link #values}: those of {@link #valuesAndGradients},
   *     then the second derivatives in the order of {@link #hessian}
   * @return true if they were written; false, on every call, if the kernel has no such block form
   */
  default boolean valuesToHessians(
      int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    return false;
  }

  /**
   * Offers a faster version of this kernel, whose block forms are less exact.
   *
   * @param relativeError the most by which its block forms may be wrong
   * @return that version; by default this kernel
   */
  default Kernel approximate(double relativeError) {
    return this;
  }

  /**
   * Estimates the time of one evaluation in block form. It only guides the choice of tree.
   *
   * @return the time in units of a vectorized 1/r. The default, 50, suits a scalar method that
   *     calls {@link Math#exp}.
   */
  default double cost() {
    return 50;
  }
}
