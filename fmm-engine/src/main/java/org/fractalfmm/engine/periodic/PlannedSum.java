package org.fractalfmm.engine.periodic;

import java.util.List;
import org.fractalfmm.engine.passes.Passes;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.jspecify.annotations.Nullable;

/**
 * The linear map of a whole sum.
 *
 * @param own the sum over the sources themselves
 * @param images null for an open sum
 */
public record PlannedSum(Passes own, @Nullable Images images) {
  /** Sums each right-hand side. Both charges and results are in input order. */
  public List<double[]> apply(List<double[]> charges, ProgressMeter meter) {
    if (images == null) {
      return own.apply(charges, meter);
    }
    charges.forEach(images::requireConvergence);
    List<double[]> results = own.apply(charges, meter.part(0, 0.5));
    images.addTo(results, charges, own.geometry(), meter.part(0.5, 1));
    return results;
  }

  /** The open sums that it is made of. */
  public List<Passes> parts() {
    return images == null ? List.of(own) : List.of(own, images.passes());
  }
}
