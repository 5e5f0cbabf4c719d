package org.fractalfmm.engine.check;

import java.util.Arrays;
import java.util.function.Supplier;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.SortedPoints;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.passes.direct.DirectSum;
import org.fractalfmm.engine.runtime.ProgressMeter;

/** Direct sums over all sources, at a few targets. */
record SampledSums(Geometry geometry, Workers workers) {
  static final int SLOTS_A_TASK = 1 << 14;

  /**
   * The sums of sorted charges, as [right-hand side * rows + row][target].
   *
   * @param kernels gives each thread its kernel
   */
  double[][] of(
      Supplier<RealKernel> kernels, double[][] charges, int[] slots, ProgressMeter meter) {
    SortedPoints sources = geometry.sources();
    RealKernel kernel = kernels.get();
    int sides = charges.length / kernel.columns();
    double[][] points = new double[3][slots.length];
    for (int axis = 0; axis < 3; axis++) {
      double[] coordinates = geometry.targets().axes()[axis];
      Arrays.setAll(points[axis], i -> coordinates[slots[i]]);
    }
    double[][] total = new double[sides * kernel.rows()][slots.length];
    double[][][] parts =
        new double[(int) Math.ceil((double) sources.slots() / SLOTS_A_TASK)][total.length]
            [slots.length];
    meter
        .counting(workers)
        .run(
            parts.length,
            () -> {
              DirectSum sum = new DirectSum(kernels.get(), sides);
              return part -> {
                int from = part * SLOTS_A_TASK;
                for (int first = 0; first < slots.length; first += sum.capacity()) {
                  sum.begin(points, first, Math.min(sum.capacity(), slots.length - first));
                  sum.add(
                      sources.axes(),
                      charges,
                      from,
                      Math.min(SLOTS_A_TASK, sources.slots() - from),
                      0);
                  sum.end(parts[part], first);
                }
              };
            });
    for (double[][] part : parts) {
      for (int field = 0; field < total.length; field++) {
        for (int i = 0; i < slots.length; i++) {
          total[field][i] += part[field][i];
        }
      }
    }
    return total;
  }
}
