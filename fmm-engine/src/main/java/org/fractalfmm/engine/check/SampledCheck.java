package org.fractalfmm.engine.check;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.geometry.SortedPoints;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.passes.Passes;
import org.fractalfmm.engine.passes.direct.DirectSum;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.fractalfmm.tree.Ordering;
import org.fractalfmm.tree.Tree;

/**
 * Measures the error of results against direct sums, with the exact kernel, at some targets. A few
 * targets may hold all of the error, so only a third of the samples are spread evenly. A third go
 * by the squares of the results, and a third by the squares of the targets' {@link FarTermSizes}.
 */
public final class SampledCheck {
  private static final int MOST_SAMPLES = 256;
  private static final int FEWEST_SAMPLES = 64;

  /** The evaluations, in units of a vectorized 1/r, above which fewer samples are taken. */
  private static final double EFFORT = 4e8;

  private static final int SLOTS_A_TASK = 1 << 14;

  /** A term's relative error from the rounding of its distance and kernel, at most. */
  private static final double ROUNDING = 0x1p-52;

  /** With many sources, rounding is estimated at only every so many samples. */
  private static final int THINNING = 8;

  /** The worst ||results - exact|| / ||exact||, NaN if a direct sum is not finite. */
  public record Measurement(double error, int samples) {}

  /** The norm of one quantity of one right-hand side is unit * sqrt(squares). */
  private record Size(double unit, double squares) {
    /** Takes an error in that unit. */
    double relative(double error) {
      return Norms.relative(error, Math.sqrt(squares));
    }
  }

  private final Passes passes;
  private final RealKernel kernel;
  private final Tree tree;
  private final Ordering ordering;
  private final int count;

  public SampledCheck(Passes passes) {
    this.passes = passes;
    kernel = passes.kernel();
    tree = passes.geometry().tree();
    ordering = tree.targets().ordering();
    double affordable = EFFORT / kernel.kernel().cost() / passes.geometry().sources().slots();
    count = (int) Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, affordable));
  }

  /** Checks every quantity of every right-hand side. */
  public Measurement run(List<double[]> charges, List<double[]> results, ProgressMeter meter) {
    FarTermSizes farTerm = new FarTermSizes(passes);
    int quantities = kernel.quantities();
    double worst = 0;
    int samples = 0;
    for (int first = 0; first < charges.size(); first += CostModel.MOST_RIGHT_HAND_SIDES) {
      int end = Math.min(charges.size(), first + CostModel.MOST_RIGHT_HAND_SIDES);
      List<double[]> group = results.subList(first, end);
      double[][] sorted =
          passes
              .geometry()
              .sources()
              .sort(charges.subList(first, end), kernel.columns(), passes.workers());
      Size[] sizes = new Size[group.size() * quantities];
      passes
          .workers()
          .forEach(sizes.length, i -> sizes[i] = size(group.get(i / quantities), i % quantities));
      TargetSample sample = TargetSample.draw(shares(group, sizes, farTerm.of(sorted)), count);
      ProgressMeter part =
          meter.part((double) first / charges.size(), (double) end / charges.size());
      double[][] errors = directSums(sorted, sample.slots(), part.part(0, 0.9));
      subtractResults(errors, group, sample.slots());
      TargetSample few = sample.thinned(sorted[0].length > SLOTS_A_TASK ? THINNING : 1);
      turnIntoRounding(sorted);
      double[][] rounding = directSums(sorted, few.slots(), part.part(0.9, 1));
      for (int i = 0; i < sizes.length; i++) {
        double error = norm(errors, sample, i, sizes[i].unit());
        if (sizes[i].squares() > 0) { // Sums that vanish by symmetry are exact.
          error = Math.hypot(error, norm(rounding, few, i, sizes[i].unit()));
        }
        worst = Math.max(worst, sizes[i].relative(error));
      }
      samples = Math.max(samples, sample.slots().length);
    }
    meter.reach(1);
    return new Measurement(worst, samples);
  }

  private Size size(double[] results, int quantity) {
    int rows = kernel.rows();
    double unit = Double.MIN_NORMAL;
    for (int row : rowsOf(quantity)) {
      unit = Math.max(unit, Norms.largest(results, row, rows));
    }
    double squares = 0;
    for (int row : rowsOf(quantity)) {
      squares += Norms.squares(results, row, results.length, rows, 1 / unit);
    }
    return new Size(unit, squares);
  }

  /** Each slot's claim to be sampled. Each of the three kinds of claim adds up to 1. */
  private float[] shares(List<double[]> results, Size[] sizes, double[][] farTerms) {
    float[] shares = new float[ordering.slots()];
    int[] leaves = tree.leaves();
    double[] ofLeaves = new double[leaves.length];
    for (double[] farTerm : farTerms) {
      addShares(farTerm, leaves, 1.0 / farTerms.length, ofLeaves);
    }
    for (int i = 0; i < leaves.length; i++) {
      Arrays.fill(
          shares,
          tree.targets().start(leaves[i]),
          tree.targets().end(leaves[i]),
          (float) (1.0 / ordering.points() + ofLeaves[i]));
    }
    passes
        .workers()
        .forRanges(
            0,
            shares.length,
            SLOTS_A_TASK,
            (from, to) -> {
              for (int i = 0; i < sizes.length; i++) {
                double[] values = results.get(i / kernel.quantities());
                double factor =
                    1 / sizes[i].unit() / Math.sqrt(Math.max(1, sizes[i].squares()) * sizes.length);
                for (int row : rowsOf(i % kernel.quantities())) {
                  for (int slot = from; slot < to; slot++) {
                    double value = factor * result(values, slot, row);
                    shares[slot] += (float) (value * value);
                  }
                }
              }
              for (int slot = from; slot < to; slot++) {
                shares[slot] *= (float) repeats(slot);
              }
            });
    return shares;
  }

  /** Divides a total among the points of the leaves, by the squares of their farTerm. */
  private void addShares(double[] farTerm, int[] leaves, double total, double[] shares) {
    double largest = Double.MIN_NORMAL;
    for (int leaf : leaves) {
      largest = Math.max(largest, farTerm[leaf] * Math.min(1, tree.targets().count(leaf)));
    }
    double[] squares = new double[leaves.length];
    double sum = 0;
    for (int i = 0; i < leaves.length; i++) {
      int points =
          ordering.firstPosition(tree.targets().end(leaves[i]))
              - ordering.firstPosition(tree.targets().start(leaves[i]));
      squares[i] = points == 0 ? 0 : Math.pow(farTerm[leaves[i]] / largest, 2);
      sum += points * squares[i];
    }
    for (int i = 0; i < leaves.length; i++) {
      shares[i] += total * squares[i] / Math.max(1, sum);
    }
  }

  private void subtractResults(double[][] sums, List<double[]> results, int[] slots) {
    for (int field = 0; field < sums.length; field++) {
      double[] values = results.get(field / kernel.rows());
      for (int i = 0; i < slots.length; i++) {
        sums[field][i] -= result(values, slots[i], field % kernel.rows());
      }
    }
  }

  /**
   * The direct sums may round just as the results did. So that error is estimated apart, as the sum
   * of random changes in the last place of each term, which do not cancel as the terms may.
   */
  private static void turnIntoRounding(double[][] charges) {
    SplittableRandom random = new SplittableRandom(5);
    for (double[] field : charges) {
      for (int slot = 0; slot < field.length; slot++) {
        field[slot] *= ROUNDING * (2 * random.nextDouble() - 1);
      }
    }
  }

  /** Scales samples of one side's quantity up to a norm over all targets; NaN unless finite. */
  private double norm(double[][] values, TargetSample sample, int index, double unit) {
    double norm = 0;
    for (int row : rowsOf(index % kernel.quantities())) {
      double[] field = values[index / kernel.quantities() * kernel.rows() + row];
      for (int i = 0; i < field.length; i++) {
        if (!Double.isFinite(field[i])) {
          return Double.NaN;
        }
        double stands = repeats(sample.slots()[i]) / sample.chances()[i];
        norm = Math.hypot(norm, Math.sqrt(stands) * (field[i] / unit));
      }
    }
    return norm;
  }

  private double[][] directSums(double[][] charges, int[] slots, ProgressMeter meter) {
    SortedPoints sources = passes.geometry().sources();
    int sides = charges.length / kernel.columns();
    double[][] points = new double[3][slots.length];
    for (int axis = 0; axis < 3; axis++) {
      double[] coordinates = passes.geometry().targets().axes()[axis];
      Arrays.setAll(points[axis], i -> coordinates[slots[i]]);
    }
    double[][] total = new double[sides * kernel.rows()][slots.length];
    double[][][] parts =
        new double[(int) Math.ceil((double) sources.slots() / SLOTS_A_TASK)][total.length]
            [slots.length];
    meter
        .counting(passes.workers())
        .run(
            parts.length,
            () -> {
              DirectSum sum = new DirectSum(kernel, sides);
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

  private int[] rowsOf(int quantity) {
    return IntStream.range(0, kernel.rows())
        .filter(row -> kernel.quantity(row) == quantity)
        .toArray();
  }

  private double result(double[] results, int slot, int row) {
    return results[ordering.input(ordering.firstPosition(slot)) * kernel.rows() + row];
  }

  /** The targets that share a slot. */
  private int repeats(int slot) {
    return ordering.firstPosition(slot + 1) - ordering.firstPosition(slot);
  }
}
