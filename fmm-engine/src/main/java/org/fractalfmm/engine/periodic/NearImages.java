package org.fractalfmm.engine.periodic;

import java.util.List;
import org.fractalfmm.engine.passes.Passes;
import org.fractalfmm.engine.runtime.ProgressMeter;

/**
 * The near images that the tree's lists do not hold, as a second, open sum.
 *
 * @param passes the sum from the stand-ins to the targets' slots
 */
public record NearImages(StandIns standIns, Passes passes) {
  /** Adds their field to the results. Both those and the charges are [field][slot]. */
  void add(double[][] charges, double[][] results, ProgressMeter meter) {
    List<double[]> sums = passes.apply(standIns.charges(charges), meter);
    int rows = passes.kernel().rows();
    for (int field = 0; field < results.length; field++) {
      double[] sum = sums.get(field / rows);
      double[] result = results[field];
      for (int slot = 0, at = field % rows; slot < result.length; slot++, at += rows) {
        result[slot] += sum[at];
      }
    }
  }
}
