package org.fractalfmm.engine.lattice;

import java.util.Arrays;
import org.fractalfmm.engine.kernel.BlockEvaluator;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.runtime.Interrupts;

/**
 * Adds up weighted values of a kernel, entry by entry. Tens of thousands of them add up to hundreds
 * of times what is wanted of them, so the sum is compensated. For one thread.
 */
final class TermSum {
  private static final int BLOCK = 512;

  /** So many terms are added plainly between two compensated steps, which wait for each other. */
  private static final int GROUP = 8;

  private final BlockEvaluator evaluator;
  private final double[][] displacements;
  private final double[] weights = new double[BLOCK];
  private final double[] sums;
  private final double[] lost;
  private int count;

  TermSum(RealKernel kernel) {
    evaluator = new BlockEvaluator(kernel, BLOCK);
    displacements = evaluator.displacements();
    sums = new double[kernel.planes()];
    lost = new double[kernel.planes()];
  }

  void add(double dx, double dy, double dz, double weight) {
    if (weight != 0) {
      displacements[0][count] = dx;
      displacements[1][count] = dy;
      displacements[2][count] = dz;
      weights[count++] = weight;
      if (count == BLOCK) {
        flush();
      }
    }
  }

  /** Returns the sums, less some numbers that may be nearly as large, and starts afresh. */
  double[] drain(double[] less) {
    flush();
    double[] result = new double[sums.length];
    Arrays.setAll(result, entry -> (sums[entry] - less[entry]) - lost[entry]);
    Arrays.fill(sums, 0);
    Arrays.fill(lost, 0);
    return result;
  }

  double[] drain() {
    return drain(new double[sums.length]);
  }

  private void flush() {
    Interrupts.check();
    evaluator.evaluate(count);
    for (int entry = 0; entry < sums.length; entry++) {
      addEntry(entry, evaluator.planes()[entry]);
    }
    count = 0;
  }

  private void addEntry(int entry, double[] values) {
    double sum = sums[entry];
    double excess = lost[entry];
    for (int first = 0; first < count; first += GROUP) {
      double group = -excess;
      for (int i = first, end = Math.min(count, first + GROUP); i < end; i++) {
        group += weights[i] * values[i];
      }
      double next = sum + group;
      excess = (next - sum) - group;
      sum = next;
    }
    sums[entry] = sum;
    lost[entry] = excess;
  }
}
