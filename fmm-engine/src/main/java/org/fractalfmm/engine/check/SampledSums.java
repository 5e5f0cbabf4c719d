package org.fractalfmm.engine.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.SortedPoints;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.passes.direct.DirectSum;
import org.fractalfmm.engine.runtime.ProgressMeter;

/** Direct sums over all sources, each moved by every one of some shifts, at a few targets. */
record SampledSums(Geometry geometry, List<double[]> shifts, Workers workers) {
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
    double[][] points = shifted(places(geometry, slots));
    int count = points[0].length;
    double[][] total = new double[sides * kernel.rows()][slots.length];
    double[][][] parts =
        new double[(int) Math.ceil((double) sources.slots() / SLOTS_A_TASK)][total.length][count];
    meter
        .counting(workers)
        .run(
            parts.length,
            () -> {
              DirectSum sum = new DirectSum(kernels.get(), sides);
              return part -> {
                int from = part * SLOTS_A_TASK;
                for (int first = 0; first < count; first += sum.capacity()) {
                  sum.begin(points, first, Math.min(sum.capacity(), count - first));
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
        for (int i = 0; i < count; i++) {
          total[field][i % slots.length] += part[field][i];
        }
      }
    }
    return total;
  }

  /** Some targets' coordinates, as [axis][target]. */
  static double[][] places(Geometry geometry, int[] slots) {
    return Stream.of(geometry.targets().axes())
        .map(axis -> Arrays.stream(slots).mapToDouble(slot -> axis[slot]).toArray())
        .toArray(double[][]::new);
  }

  /** The targets move the other way, as they are few. */
  private double[][] shifted(double[][] places) {
    int each = places[0].length;
    double[][] points = new double[3][each * shifts.size()];
    for (int axis = 0; axis < 3; axis++) {
      for (int i = 0; i < points[axis].length; i++) {
        points[axis][i] = places[axis][i % each] - shifts.get(i / each)[axis];
      }
    }
    return points;
  }
}
