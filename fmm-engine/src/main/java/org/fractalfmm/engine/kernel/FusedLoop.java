package org.fractalfmm.engine.kernel;

import java.util.Optional;
import org.fractalfmm.numerics.Functions;
import org.fractalfmm.numerics.InverseDistanceSums;

/** The loops that take a pair from its distance to its sums in one go. */
public enum FusedLoop {
  ROUGH_VALUES(0.25),
  FINE_VALUES(0.31),
  VALUES(0.31),
  GRADIENTS(0.6),
  TENSORS(0.8);

  private final double nanoseconds;

  FusedLoop(double nanoseconds) {
    this.nanoseconds = nanoseconds;
  }

  /** The quickest loop that can sum a kernel for so many right-hand sides, if any can. */
  public static Optional<FusedLoop> of(RealKernel kernel, int rightHandSides) {
    if (rightHandSides > 1 || !kernel.inverseDistance()) {
      return kernel.isotropicTensor().filter(tensor -> rightHandSides == 1).map(tensor -> TENSORS);
    }
    if (kernel.gradient()) {
      return Optional.of(GRADIENTS);
    }
    double error = kernel.allowedError();
    return Optional.of(
        error >= Functions.ROUGH
            ? ROUGH_VALUES
            : error >= InverseDistanceSums.FINE ? FINE_VALUES : VALUES);
  }

  /** The time of a pair, both ways, as measured on one AVX-512 core. */
  public double nanoseconds() {
    return nanoseconds;
  }
}
