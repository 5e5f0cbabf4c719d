package org.fractalfmm.engine.contract;

import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plan;
import org.fractalfmm.engine.contract.Finding.Status;

/** The fast sum against a direct one that shares no code with the engine. */
final class SumCheck {
  private static final int POINTS = 1200;
  private static final double TOLERANCE = 1e-4;

  /** Every fifth target is summed directly. */
  private static final int STRIDE = 5;

  /**
   * Divides down to level 2, the first with a far field; each further one costs as much to plan.
   */
  private static final String TREE = "double-threshold:threshold=1,max-level=2";

  private SumCheck() {}

  static Finding run(Kernel kernel) {
    SplittableRandom random = new SplittableRandom(1);
    Shape shape = kernel.shape();
    double[] xyz = random.doubles(3L * POINTS).toArray();
    double[] charges = random.doubles((long) POINTS * shape.charges() * shape.parts()).toArray();
    Plan plan;
    double[] fast;
    try {
      plan =
          Fmm.kernel(kernel).tolerance(TOLERANCE).strategy(TREE).plan(Points.interleaved(3, xyz));
      fast = plan.apply(charges);
    } catch (BadInputException | ToleranceException refusal) {
      return new Finding("fmm", Status.FAILED, "the engine refuses: " + refusal.getMessage());
    }
    double difference = 0;
    double norm = 0;
    for (int target = 0; target < POINTS; target += STRIDE) {
      double[] exact = directSum(kernel, xyz, charges, target);
      for (int k = 0; k < exact.length; k++) {
        difference = Math.hypot(difference, fast[target * exact.length + k] - exact[k]);
        norm = Math.hypot(norm, exact[k]);
      }
    }
    double error = difference == 0 ? 0 : difference / norm;
    return new Finding(
        "fmm",
        error <= TOLERANCE ? Status.PASSED : Status.FAILED,
        String.format(
            Locale.ROOT,
            "error %.1e against direct sums at tolerance %.0e, with %s points and %s M2L",
            error,
            TOLERANCE,
            POINTS,
            plan.statistics().operations().get("m2l")));
  }

  private static double[] directSum(Kernel kernel, double[] xyz, double[] charges, int target) {
    Shape shape = kernel.shape();
    int parts = shape.parts();
    int width = shape.charges() * parts;
    double[] sum = new double[shape.results() * parts];
    double[] k = new double[shape.entries()];
    int y = 3 * target;
    for (int source = 0; source < POINTS; source++) {
      int x = 3 * source;
      kernel.value(xyz[y] - xyz[x], xyz[y + 1] - xyz[x + 1], xyz[y + 2] - xyz[x + 2], k);
      if (source == target && !Arrays.stream(k).allMatch(Double::isFinite)) {
        continue;
      }
      for (int e = 0; e < k.length; e += parts) {
        int row = e / width * parts;
        int q = source * width + e % width;
        sum[row] += k[e] * charges[q];
        if (shape.complex()) {
          sum[row] -= k[e + 1] * charges[q + 1];
          sum[row + 1] += k[e] * charges[q + 1] + k[e + 1] * charges[q];
        }
      }
    }
    return sum;
  }
}
