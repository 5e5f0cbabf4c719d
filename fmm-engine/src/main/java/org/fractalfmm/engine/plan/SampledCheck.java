package org.fractalfmm.engine.plan;

import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.engine.accuracy.CostModel;
import org.fractalfmm.engine.direct.DirectSum;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.layout.Meter;
import org.fractalfmm.engine.layout.SortedPoints;
import org.fractalfmm.tree.Ordering;

/** Measures the error of results against direct sums, with the exact kernel, at some targets. */
public final class SampledCheck {
  private static final int MOST_SAMPLES = 256;
  private static final int FEWEST_SAMPLES = 64;

  /** The evaluations, in units of a vectorized 1/r, above which fewer samples are taken. */
  private static final double EFFORT = 4e8;

  private static final int SOURCES_A_TASK = 1 << 14;

  private final Operator operator;
  private final RealKernel kernel;
  private final int[] slots;
  private final double[][] points;

  /** Takes one target from each of equal stretches of the tree's order. */
  public SampledCheck(Operator operator) {
    this.operator = operator;
    kernel = operator.kernel();
    SortedPoints targets = operator.layout().targets();
    double affordable = EFFORT / kernel.kernel().cost() / operator.layout().sources().slots();
    slots =
        new int
            [Math.min(
                targets.slots(),
                (int) Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, affordable)))];
    points = new double[3][slots.length];
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < slots.length; i++) {
      slots[i] = random.nextInt(stretch(i), stretch(i + 1));
      for (int axis = 0; axis < 3; axis++) {
        points[axis][i] = targets.axes()[axis][slots[i]];
      }
    }
  }

  public int samples() {
    return slots.length;
  }

  /** The estimate of ||results - exact|| / ||exact||, the worst over sides and quantities. */
  public double error(List<double[]> charges, List<double[]> results, Meter meter) {
    double worst = 0;
    for (int first = 0; first < charges.size(); first += CostModel.MOST_SIDES) {
      List<double[]> group =
          charges.subList(first, Math.min(charges.size(), first + CostModel.MOST_SIDES));
      double[][] exact = directSums(group);
      for (int side = 0; side < group.size(); side++) {
        for (int quantity = 0; quantity < kernel.quantities(); quantity++) {
          worst = Math.max(worst, error(results.get(first + side), exact, side, quantity));
        }
      }
      meter.reach((double) (first + group.size()) / charges.size());
    }
    return worst;
  }

  /** The error is scaled up from the samples, and the norm taken from all the results. */
  private double error(double[] results, double[][] exact, int side, int quantity) {
    Ordering ordering = operator.layout().tree().targets().ordering();
    int rows = kernel.rows();
    double error = 0;
    double norm = 0;
    for (int row = 0; row < rows; row++) {
      if (kernel.quantity(row) == quantity) {
        norm = Math.hypot(norm, norm(results, row, rows));
        for (int i = 0; i < slots.length; i++) {
          int position = ordering.firstPosition(slots[i]);
          double stands =
              (double) (stretch(i + 1) - stretch(i))
                  * (ordering.firstPosition(slots[i] + 1) - position);
          error =
              Math.hypot(
                  error,
                  Math.sqrt(stands)
                      * (results[ordering.input(position) * rows + row]
                          - exact[side * rows + row][i]));
        }
      }
    }
    // Results that are mostly error say nothing of the exact norm.
    return error == 0 ? 0 : error / Math.max(norm - error, error);
  }

  private static double norm(double[] values, int first, int step) {
    double largest = Double.MIN_NORMAL;
    for (int i = first; i < values.length; i += step) {
      largest = Math.max(largest, Math.abs(values[i]));
    }
    double sum = 0;
    for (int i = first; i < values.length; i += step) {
      sum += (values[i] / largest) * (values[i] / largest);
    }
    return largest * Math.sqrt(sum);
  }

  private double[][] directSums(List<double[]> charges) {
    SortedPoints sources = operator.layout().sources();
    double[][] sorted = sources.sort(charges, kernel.columns(), operator.workers());
    double[][] total = new double[charges.size() * kernel.rows()][slots.length];
    double[][][] parts =
        new double[(sources.slots() + SOURCES_A_TASK - 1) / SOURCES_A_TASK][total.length]
            [slots.length];
    operator
        .workers()
        .run(
            parts.length,
            () -> {
              DirectSum sum = new DirectSum(kernel, charges.size());
              return part -> {
                int from = part * SOURCES_A_TASK;
                for (int first = 0; first < slots.length; first += sum.capacity()) {
                  sum.begin(points, first, Math.min(sum.capacity(), slots.length - first));
                  sum.add(
                      sources.axes(),
                      sorted,
                      from,
                      Math.min(SOURCES_A_TASK, sources.slots() - from),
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

  private int stretch(int sample) {
    return (int) ((long) sample * operator.layout().targets().slots() / slots.length);
  }
}
