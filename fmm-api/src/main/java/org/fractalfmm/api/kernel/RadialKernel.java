package org.fractalfmm.api.kernel;

/**
 * A real scalar kernel that depends only on the distance r. Write {@link #value(double)}.
 *
 * <pre>{@code
 * RadialKernel screened = r -> Math.exp(-2 * r) / r;
 * }</pre>
 */
@FunctionalInterface
public interface RadialKernel extends Kernel {
  /**
   * Evaluates the kernel at one distance.
   *
   * @param r the distance, 0 or more
   * @return K(r). Infinite or NaN at r = 0 marks a singular kernel.
   */
  double value(double r);

  @Override
  default void value(double dx, double dy, double dz, double[] entries) {
    entries[0] = value(distance(dx, dy, dz));
  }

  /**
   * Evaluates the derivative at one distance. Without a formula for it, the engine takes finite
   * differences.
   *
   * @param r the distance
   * @return K'(r); NaN, on every call, if the kernel has no formula
   */
  default double derivative(double r) {
    return Double.NaN;
  }

  /**
   * Evaluates the second derivative at one distance. Without a formula for it, the engine takes
   * finite differences.
   *
   * @param r the distance
   * @return K''(r); NaN, on every call, if the kernel has no formula
   */
  default double secondDerivative(double r) {
    return Double.NaN;
  }

  /**
   * Evaluates the kernel at many distances: the block form of {@link #value(double)}. Results for r
   * below 1e-60 or above 1e60 are ignored.
   *
   * @param count the number of distances; the arrays may be longer
   * @param squares the squared distances, which it may overwrite
   * @param values receives each K(r)
   * @return true if they were written; false, on every call, if the kernel has no block form
   */
  default boolean profile(int count, double[] squares, double[] values) {
    return false;
  }

  /**
   * Evaluates the kernel and its slope at many distances, under the rules of {@link #profile}.
   *
   * @param count the number of distances; the arrays may be longer
   * @param squares the squared distances, which it may overwrite
   * @param values receives each K(r)
   * @param slopes receives each K'(r) / r, which times d is the gradient
   * @return true if they were written; false, on every call, if the kernel has no such block form
   */
  default boolean profileAndSlopes(int count, double[] squares, double[] values, double[] slopes) {
    return false;
  }

  /**
   * Evaluates the kernel, its slope and its second derivative at many distances, under the rules of
   * {@link #profile}.
   *
   * @param count the number of distances; the arrays may be longer
   * @param squares the squared distances, which it may overwrite
   * @param values receives each K(r)
   * @param slopes receives each K'(r) / r
   * @param curvatures receives each K''(r)
   * @return true if they were written; false, on every call, if the kernel has no such block form
   */
  default boolean profileToCurvatures(
      int count, double[] squares, double[] values, double[] slopes, double[] curvatures) {
    return false;
  }

  /** {@return {@link Parity#EVEN}, since d and -d have the same length} */
  @Override
  default Parity parity() {
    return Parity.EVEN;
  }

  @Override
  default RadialKernel approximate(double relativeError) {
    return this;
  }

  /**
   * Computes the length of a displacement, also where its square would overflow or underflow.
   *
   * @param dx its component along x
   * @param dy its component along y
   * @param dz its component along z
   * @return |d|
   */
  static double distance(double dx, double dy, double dz) {
    double square = dx * dx + dy * dy + dz * dz;
    return square > 1e-290 && square < 1e290
        ? Math.sqrt(square)
        : Math.hypot(dx, Math.hypot(dy, dz));
  }
}
