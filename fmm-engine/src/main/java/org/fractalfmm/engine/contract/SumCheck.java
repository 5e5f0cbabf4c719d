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
import org.fractalfmm.engine.kernel.Norms;

/**
 * The fast sum, through all eight operators and at the kernel's own length scale, against a direct
 * one that shares no code with the engine.
 */
final class SumCheck {
  private static final int POINTS = 2000;

  /**
   * These lie in one cell of level 3: more than it has nodes up to order 11, as M2P and P2L need.
   */
  private static final int CLUSTERED = 1400;

  private static final double TOLERANCE = 1e-4;

  /** Every fifth target is summed directly. */
  private static final int STRIDE = 5;

  /**
   * The cube starts at four length scales, so that a cell of level 2 is one, and is halved this
   * often.
   */
  private static final int HALVINGS = 8;

  /** Length scales are sought from 2 to minus this power up to 2 to this one. */
  private static final int OCTAVES = 60;

  /** A softened 1/r departs from a power law by up to twice this, at its softening length. */
  private static final double DEPARTURE = 0.1;

  private SumCheck() {}

  static Finding run(Kernel kernel) {
    Fmm fmm =
        Fmm.kernel(kernel)
            .tolerance(TOLERANCE)
            .strategy(
                cell -> cell.level() < 2 || (cell.level() == 2 && cell.points() > CLUSTERED / 2));
    double width = 4 * lengthScale(new Forms(kernel));
    try {
      for (int halving = 0; halving <= HALVINGS; halving++) {
        double[] xyz = points(Math.scalb(width, -halving));
        Plan plan = fmm.plan(Points.interleaved(3, xyz));
        if (plan.statistics().operations().values().stream().allMatch(count -> count > 0)) {
          return compare(
              kernel,
              plan,
              xyz,
              Status.PASSED,
              String.format(
                  Locale.ROOT,
                  "through all eight operators, in a cube of width %.3g",
                  Math.scalb(width, -halving)));
        }
      }
      double[] xyz = points(width);
      return compare(
          kernel,
          fmm.plan(Points.interleaved(3, xyz)),
          xyz,
          Status.SKIPPED,
          String.format(
              Locale.ROOT,
              "but the far field is not tested: in no cube of width %.3g to %.3g does an order resolve the kernel",
              Math.scalb(width, -HALVINGS),
              width));
    } catch (BadInputException | ToleranceException refusal) {
      return new Finding("fmm", Status.FAILED, "the engine refuses: " + refusal.getMessage());
    }
  }

  /** The least power of two at which K(d / 2) K(2 d) departs from K(d)^2; 1/4 for a power law. */
  private static double lengthScale(Forms forms) {
    double[] direction = {0.8, 0.48, 0.36};
    for (int octave = -OCTAVES;
        octave <= OCTAVES && forms.kernel().homogeneity().isEmpty();
        octave++) {
      double r = Math.scalb(1.0, octave);
      double[] inner = forms.value(direction, r / 2);
      double[] middle = forms.value(direction, r);
      double[] outer = forms.value(direction, 2 * r);
      double size = Norms.largest(middle, 0, 1);
      for (int e = 0; e < middle.length; e++) {
        if (Math.abs(inner[e] / size * (outer[e] / size) - middle[e] / size * (middle[e] / size))
            > DEPARTURE) {
          return r;
        }
      }
    }
    return 0.25;
  }

  private static double[] points(double width) {
    SplittableRandom random = new SplittableRandom(1);
    double[] xyz = new double[3 * POINTS];
    Arrays.setAll(
        xyz,
        i -> width * (i < 3 * CLUSTERED ? (2 + random.nextDouble()) / 8 : random.nextDouble()));
    return xyz;
  }

  private static Finding compare(
      Kernel kernel, Plan plan, double[] xyz, Status ifRight, String how) {
    double[] charges = new SplittableRandom(2).doubles((long) POINTS * plan.chargeSize()).toArray();
    double[] fast = plan.apply(charges);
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
        error <= TOLERANCE ? ifRight : Status.FAILED,
        String.format(
            Locale.ROOT,
            "error %.1e against direct sums at tolerance %.0e, %s",
            error,
            TOLERANCE,
            how));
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
