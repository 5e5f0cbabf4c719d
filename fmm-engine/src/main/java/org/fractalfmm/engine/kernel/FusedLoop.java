package org.fractalfmm.engine.kernel;

import java.util.Optional;
import org.fractalfmm.numerics.FloatSums;
import org.fractalfmm.numerics.InverseDistanceSums;

/** The loops that take a pair from its distance to its sums in one go. */
public enum FusedLoop {
  FINE_VALUES(0.31),
  VALUES(0.31),
  GRADIENTS(0.6),
  HESSIANS(1.1),
  TENSORS(0.8),
  STRESSLETS(0.9),
  MOBILITIES(1.05),
  /** It serves only the tiles in which a short {@link RadialSeries} holds. */
  SERIES(0.55);

  /** Floats halve a loop's time, and converting its tile adds a tenth. */
  private static final double IN_FLOATS = 0.55;

  private final double nanoseconds;

  FusedLoop(double nanoseconds) {
    this.nanoseconds = nanoseconds;
  }

  /** The quickest loop that can sum a kernel for so many right-hand sides, if any can. */
  public static Optional<FusedLoop> of(RealKernel kernel, int rightHandSides) {
    if (rightHandSides > 1) {
      return Optional.empty();
    }
    if (kernel.inverseDistance()) {
      boolean fine = kernel.allowedError() >= InverseDistanceSums.FINE;
      return Optional.of(
          switch (kernel.derivatives()) {
            case NONE -> fine ? FINE_VALUES : VALUES;
            case GRADIENT -> GRADIENTS;
            case HESSIAN -> HESSIANS;
          });
    }
    return kernel.seriesOfValues()
        ? Optional.of(SERIES)
        : kernel.fusedTensor().map(FusedTensor::loop);
  }

  /**
   * What takes this loop's place in a small part of a sum, which would not repay compiling a loop
   * that is only somewhat quicker.
   */
  public Optional<FusedLoop> plainest() {
    return this == SERIES ? Optional.empty() : Optional.of(this == FINE_VALUES ? VALUES : this);
  }

  /** Whether it may run in floats for a kernel. */
  public boolean inFloats(RealKernel kernel) {
    boolean offered = this != HESSIANS && this != STRESSLETS && this != MOBILITIES;
    return offered && kernel.floats() && kernel.allowedError() >= FloatSums.ERROR;
  }

  /**
   * The time of a pair, both ways, on one AVX-512 core; those of a series, Hessians, stresslets and
   * mobilities from their ratios to the others with AVX2.
   */
  public double nanoseconds(RealKernel kernel) {
    return inFloats(kernel) ? IN_FLOATS * nanoseconds : nanoseconds;
  }
}
