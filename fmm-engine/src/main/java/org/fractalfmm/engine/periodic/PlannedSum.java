package org.fractalfmm.engine.periodic;

import java.util.List;
import org.fractalfmm.engine.passes.Passes;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.jspecify.annotations.Nullable;

/**
 * The linear map of a whole sum.
 *
 * @param own the sum over the sources themselves, and any images in the tree's lists
 * @param images null for an open sum
 */
public record PlannedSum(Passes own, @Nullable Images images) {
  /** Sums each right-hand side. Both charges and results are in input order. */
  public List<double[]> apply(List<double[]> charges, ProgressMeter meter) {
    if (images != null) {
      charges.forEach(images::requireConvergence);
    }
    return own.apply(charges, images, meter);
  }

  /** The sums by a tree that it is made of. */
  public List<Passes> parts() {
    NearImages near = images == null ? null : images.near();
    return near == null ? List.of(own) : List.of(own, near.passes());
  }
}
