package org.fractalfmm.engine.check;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.geometry.ChainRule;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.passes.Passes;
import org.fractalfmm.engine.periodic.Images;
import org.fractalfmm.engine.periodic.PlannedSum;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.fractalfmm.tree.Ordering;
import org.jspecify.annotations.Nullable;

/**
 * Measures both promises against direct sums, with the exact kernel, at targets that are drawn by
 * their {@link TargetShares}.
 */
public final class SampledCheck {
  private static final int MOST_SAMPLES = 256;
  private static final int FEWEST_SAMPLES = 64;

  // Where all pairs are summed directly, every term has a like error, so few samples do. With one
  // for
  // this many targets, the check costs about a fifth of the sum itself.
  private static final int TARGETS_A_SAMPLE = 64;
  private static final int FEWEST_OF_DIRECT = 8;

  /** The evaluations, in units of a vectorized 1/r, above which fewer samples are taken. */
  private static final double EFFORT = 4e8;

  /** A term's relative error from the rounding of its distance and kernel, at most. */
  private static final double ROUNDING = 0x1p-52;

  /**
   * What the tightest periodic sum may be off by, over the magnitudes of the adjoining images'
   * terms. Each order of derivative magnifies it.
   */
  private static final double[] LATTICE_ROUNDING = {1e-12, 3e-11, 1e-9};

  /** With many sources, rounding is estimated at only every so many samples. */
  private static final int THINNING = 8;

  private final Passes passes;
  private final ChainRule chainRule;
  private final RealKernel kernel;
  private final Geometry geometry;
  private final Ordering ordering;
  private final @Nullable Images images;
  private final int count;

  public SampledCheck(PlannedSum planned, ChainRule chainRule) {
    images = planned.images();
    this.chainRule = chainRule;
    passes = planned.own();
    kernel = passes.kernel();
    geometry = passes.geometry();
    ordering = geometry.tree().targets().ordering();

    double affordable = EFFORT / kernel.kernel().cost() / geometry.sources().slots();
    int usual = (int) Math.max(FEWEST_SAMPLES, Math.min(MOST_SAMPLES, affordable));
    int ofDirect = Math.max(FEWEST_OF_DIRECT, geometry.targets().slots() / TARGETS_A_SAMPLE);
    count =
        images != null
            ? FEWEST_SAMPLES
            : geometry.tree().size() == 1 ? Math.min(usual, ofDirect) : usual;
  }

  /** Checks every quantity of every right-hand side. */
  public Measurement run(List<double[]> charges, List<double[]> results, ProgressMeter meter) {
    Measurement worst = Measurement.NONE;
    for (int first = 0; first < charges.size(); first += CostModel.MOST_RIGHT_HAND_SIDES) {
      int end = Math.min(charges.size(), first + CostModel.MOST_RIGHT_HAND_SIDES);
      ProgressMeter part =
          meter.part((double) first / charges.size(), (double) end / charges.size());
      worst = worst.and(group(charges.subList(first, end), results.subList(first, end), part));
    }
    meter.reach(1);
    return worst;
  }

  private Measurement group(List<double[]> charges, List<double[]> results, ProgressMeter meter) {
    Workers workers = passes.workers();
    int quantities = kernel.quantities();
    double[][] sorted = geometry.sources().sort(charges, kernel.columns(), workers);
    ResultField[] fields = new ResultField[results.size() * quantities];
    workers.forEach(
        fields.length,
        i ->
            fields[i] =
                ResultField.of(results.get(i / quantities), kernel, i % quantities, ordering));
    float[] shares =
        new TargetShares(geometry.tree(), workers).of(fields, new FarTermSizes(passes).of(sorted));
    TargetSample sample = TargetSample.draw(shares, count);
    PeriodicReference periodic =
        images == null
            ? null
            : new PeriodicReference(images, geometry, SampledSums.places(geometry, sample.slots()));
    SampledSums sums =
        new SampledSums(
            geometry, periodic == null ? List.of(new double[3]) : periodic.shifts(), workers);
    double[][] exact = sums.of(() -> kernel, sorted, sample.slots(), meter.part(0, 0.5));
    if (periodic != null) {
      periodic.addFar(sorted, exact);
    }
    double[][] lengths = lengths(sorted);
    double[][] magnitudes =
        sums.of(
            () -> Magnitudes.of(passes.twin(), geometry),
            lengths,
            sample.slots(),
            meter.part(0.5, 0.9));
    TargetSample few = sample.thinned(sorted[0].length > SampledSums.SLOTS_A_TASK ? THINNING : 1);
    turnIntoRounding(sorted);
    double[][] rounding = sums.of(passes::twin, sorted, few.slots(), meter.part(0.9, 1));
    toGivenAxes(exact, sample);
    toGivenAxes(rounding, few);
    Measurement worst = Measurement.NONE;
    for (int i = 0; i < fields.length; i++) {
      ResultField field = fields[i];
      int side = i / quantities;
      double[] errors = lengths(exact, side, field, (row, at) -> field.at(sample.slots()[at], row));
      double[] roundings = lengths(rounding, side, field, (row, at) -> 0);
      double floor = passes.operators().floor(i % quantities);
      double excused = floor == 0 ? 0 : floor * Arrays.stream(lengths[side]).sum();
      double worstTarget = 0;
      for (int at = 0; at < errors.length; at++) {
        double stretch = chainRule.stretch(target(sample, at), i % quantities);
        double ratio = errors[at] / (stretch * (magnitudes[i][at] + excused));
        worstTarget = ratio > worstTarget ? Math.min(1, ratio) : worstTarget;
      }
      double error = norm(errors, sample, field.unit());
      boolean zero = field.squares() == 0;
      double rounded = norm(roundings, few, 1) / Math.sqrt(Math.max(1, ordering.points()));
      error = zero ? error : Math.hypot(error, norm(roundings, few, field.unit()));
      double size = Math.sqrt(field.squares());
      // The far images' series have a rounding of their own, which is all that is left of a
      // crystal's field.
      double noise =
          images == null
              ? 0
              : LATTICE_ROUNDING[Math.max(i % quantities, images.far().orderAtSources())]
                  * norm(magnitudes[i], sample, field.unit());
      boolean vanishes = noise > 0 && Math.max(error, size) <= noise;
      worst =
          worst.and(
              new Measurement(
                  vanishes ? 0 : Norms.relative(error, size),
                  worstTarget,
                  Math.max(
                      rounded, noise * field.unit() / Math.sqrt(Math.max(1, ordering.points()))),
                  vanishes || (zero && rounded > 0),
                  errors.length));
    }
    return worst;
  }

  /** Applies the chain rule to sums at samples, as it was applied to the results. */
  private void toGivenAxes(double[][] values, TargetSample sample) {
    double[] result = new double[kernel.rows()];
    for (int first = 0; first < values.length; first += result.length) {
      for (int at = 0; at < sample.slots().length; at++) {
        for (int row = 0; row < result.length; row++) {
          result[row] = values[first + row][at];
        }
        chainRule.apply(target(sample, at), result);
        for (int row = 0; row < result.length; row++) {
          values[first + row][at] = result[row];
        }
      }
    }
  }

  private int target(TargetSample sample, int at) {
    return ordering.input(ordering.firstPosition(sample.slots()[at]));
  }

  /** For each right-hand side, the length of each slot's charge. */
  private double[][] lengths(double[][] charges) {
    double[][] lengths = new double[charges.length / kernel.columns()][charges[0].length];
    for (int field = 0; field < charges.length; field++) {
      double[] sizes = lengths[field / kernel.columns()];
      for (int slot = 0; slot < sizes.length; slot++) {
        sizes[slot] = RadialKernel.distance(sizes[slot], charges[field][slot], 0);
      }
    }
    return lengths;
  }

  /** At each sample, the length of a field's rows of some sums, less others; NaN unless finite. */
  private double[] lengths(
      double[][] values, int side, ResultField field, ToDoubleBiFunction<Integer, Integer> less) {
    double[] lengths = new double[values[0].length];
    for (int row : field.rows()) {
      double[] ofRow = values[side * kernel.rows() + row];
      for (int at = 0; at < lengths.length; at++) {
        lengths[at] =
            Double.isFinite(ofRow[at])
                ? Math.hypot(lengths[at], ofRow[at] - less.applyAsDouble(row, at))
                : Double.NaN;
      }
    }
    return lengths;
  }

  /** Scales samples up to a norm over all targets, in a unit. */
  private double norm(double[] values, TargetSample sample, double unit) {
    double norm = 0;
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        return Double.NaN;
      }
      double stands =
          ordering.points(sample.slots()[i], sample.slots()[i] + 1) / sample.chances()[i];
      norm = Math.hypot(norm, Math.sqrt(stands) * (values[i] / unit));
    }
    return norm;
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
}
