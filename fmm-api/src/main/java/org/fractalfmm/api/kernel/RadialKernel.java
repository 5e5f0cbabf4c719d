package org.fractalfmm.api.kernel;

/** A real scalar kernel that depends only on the distance r. Write {@link #value(double)}. */
@FunctionalInterface
public interface RadialKernel extends Kernel {
  /** K(r). Infinite or NaN at r = 0 marks a singular kernel. */
  double value(double r);

  @Override
  default void value(double dx, double dy, double dz, double[] entries) {
    entries[0] = value(distance(dx, dy, dz));
  }

  /** K'(r), or NaN, always, if the kernel has no formula for it; differences then serve. */
  default double derivative(double r) {
    return Double.NaN;
  }

  /**
   * The block form of {@link #value(double)}, from squared distances, which it may overwrite.
   * Results for r below 1e-60 or above 1e60 are ignored.
   *
   * @return false, always, if the kernel has no block form
   */
  default boolean profile(int count, double[] squares, double[] values) {
    return false;
  }

  /** As {@link #profile}, and also writes K'(r) / r, which times d is the gradient. */
  default boolean profileAndSlopes(int count, double[] squares, double[] values, double[] slopes) {
    return false;
  }

  @Override
  default Parity parity() {
    return Parity.EVEN;
  }

  @Override
  default RadialKernel approximate(double relativeError) {
    return this;
  }

  /** |d|, also where its square would overflow or underflow. */
  static double distance(double dx, double dy, double dz) {
    double square = dx * dx + dy * dy + dz * dz;
    return square > 1e-290 && square < 1e290
        ? Math.sqrt(square)
        : Math.hypot(dx, Math.hypot(dy, dz));
  }
}
