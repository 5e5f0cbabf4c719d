package org.fractalfmm.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Progress;
import org.fractalfmm.engine.check.Measurement;
import org.fractalfmm.engine.check.SampledCheck;
import org.fractalfmm.engine.geometry.ChainRule;
import org.fractalfmm.engine.passes.Passes;
import org.fractalfmm.engine.periodic.Images;
import org.fractalfmm.engine.periodic.PlannedSum;
import org.fractalfmm.engine.plan.HeapFootprint;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;

/**
 * An immutable linear map from charges at the sources to results at the targets. Apply it again and
 * again, from any thread; the same charges give the same bits. It is linear up to rounding, which
 * for a large sum at a tolerance above 1e-6 may be that of floats.
 *
 * <p>Arrays are in input order, with a point's numbers in a row. A charge has the kernel's columns.
 * A result has, for each of the kernel's rows, the value and then any derivatives along each axis.
 * A complex number is its real part and then its imaginary part.
 *
 * <p>Interrupting the calling thread ends a call with a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class Plan {
  /**
   * An expansion is kept in units of its error budget, and so exceeds its charges by up to this.
   */
  private static final double HEADROOM = 0x1p140;

  private final PlannedSum planned;
  private final ChainRule chainRule;
  private final Statistics statistics;
  private final String kernelLabel;

  private final HeapFootprint footprint;
  private final Progress progress;

  private Plan(PlannedSum planned, SumRequest sum, HeapFootprint footprint) {
    this.planned = planned;
    Passes passes = planned.own();
    Settings settings = sum.settings();
    chainRule = new ChainRule(sum, passes.kernel());

    this.footprint = footprint;
    progress = settings.progress();
    statistics = new Statistics(planned, settings);
    kernelLabel = settings.kernel().label();
  }

  static Plan of(SumRequest sum, Supplier<PlannedSum> planning) {
    HeapFootprint footprint = HeapFootprint.of(sum);
    ProgressMeter meter = ProgressMeter.start(sum.settings().progress(), "plan");
    PlannedSum planned = footprint.within(footprint.expectedSides(), planning);
    meter.reach(1);
    return new Plan(planned, sum, footprint);
  }

  /**
   * Computes the sums. They meet the tolerance unless the charges cancel unusually: {@link #check}
   * tells, and {@link Fmm#evaluate} makes sure.
   *
   * @param charges {@link #chargeSize} numbers for each source; they are not modified
   * @return {@link #resultSize} numbers for each target
   * @throws BadInputException if the length is wrong, a charge or a sum is not finite, a periodic
   *     sum diverges for their net charge, or the sum does not fit the heap
   */
  public double[] apply(double[] charges) {
    return apply(List.of(charges)).get(0);
  }

  /**
   * Computes the sums for many right-hand sides, which share the kernel's evaluations.
   *
   * @param charges one array for each right-hand side
   * @return one array for each, in the same order
   * @throws BadInputException as {@link #apply(double[])} does
   */
  public List<double[]> apply(List<double[]> charges) {
    double[] units = charges.stream().mapToDouble(this::checkedUnit).toArray();
    List<double[]> results = footprint.within(charges.size(), () -> sums(charges, units));
    for (double[] result : results) {
      int at = firstNotFinite(result);
      if (at >= 0) {
        throw new BadInputException(
            "the sum at target %s is %s: %s%s"
                .formatted(
                    at / resultSize(),
                    result[at],
                    kernelFault(),
                    statistics.order() > 0
                        ? "; if the scheme direct succeeds, the fault is in the scheme "
                            + statistics.scheme()
                        : ""));
      }
    }
    return results;
  }

  /** Expansions far exceed their charges, so huge charges are scaled down, exactly, meanwhile. */
  private List<double[]> sums(List<double[]> charges, double[] units) {
    List<double[]> scaled = new ArrayList<>();
    for (int side = 0; side < units.length; side++) {
      double unit = units[side];
      double[] given = charges.get(side);
      scaled.add(unit == 1 ? given : Arrays.stream(given).map(q -> q / unit).toArray());
    }
    List<double[]> results = planned.apply(scaled, ProgressMeter.start(progress, "apply"));
    for (int side = 0; side < units.length; side++) {
      double unit = units[side];
      double[] result = results.get(side);
      if (unit != 1) {
        Arrays.setAll(result, i -> result[i] * unit);
      }
      chainRule.apply(result);
    }
    return results.stream().map(chainRule::narrowed).toList();
  }

  /**
   * Measures the error of results against direct sums at sampled targets.
   *
   * @param charges the charges that were applied
   * @param results what {@link #apply(double[])} gave for them
   * @return the estimate of the error
   * @throws BadInputException if a length is wrong, or a number or a direct sum is not finite
   */
  public ErrorEstimate check(double[] charges, double[] results) {
    return check(List.of(charges), List.of(results));
  }

  /**
   * Measures the error of many right-hand sides.
   *
   * @param charges the charges that were applied
   * @param results what {@link #apply(List)} gave for them
   * @return the estimate for the worst of them
   * @throws BadInputException as {@link #check(double[], double[])} does
   */
  public ErrorEstimate check(List<double[]> charges, List<double[]> results) {
    Measurement measured = measure(charges, results);
    return new ErrorEstimate(measured.reported(), measured.samples());
  }

  Measurement measure(List<double[]> charges, List<double[]> results) {
    charges.forEach(this::checkedUnit);
    long length = (long) statistics.targets() * resultSize();
    if (results.size() != charges.size()
        || results.stream().anyMatch(result -> result.length != length)) {
      throw new BadInputException(
          "expected %s results of %s numbers each".formatted(charges.size(), length));
    }
    if (results.stream().anyMatch(result -> firstNotFinite(result) >= 0)) {
      throw new BadInputException("the results to be checked are not all finite numbers");
    }
    Measurement outcome =
        footprint.within(
            charges.size(),
            () ->
                new SampledCheck(planned, chainRule)
                    .run(
                        charges,
                        results.stream().map(chainRule::widened).toList(),
                        ProgressMeter.start(progress, "check")));
    if (Double.isNaN(outcome.error())) {
      throw new BadInputException("a direct sum is not finite: " + kernelFault());
    }
    return outcome;
  }

  /** {@return the doubles in one source's charge} */
  public int chargeSize() {
    return planned.own().kernel().columns();
  }

  /** {@return the doubles in one target's result} */
  public int resultSize() {
    return chainRule.resultSize();
  }

  /** {@return the size of the tree, the order, and the work of one apply} */
  public Statistics statistics() {
    return statistics;
  }

  boolean hasBackground(double[] charges) {
    Images images = planned.images();
    return images != null && images.hasBackground(charges);
  }

  private String kernelFault() {
    return "the kernel %s is not finite at some distance, or the sum overflows"
        .formatted(kernelLabel);
  }

  /** Refuses bad charges, and returns the power of two in units of which they are summed. */
  private double checkedUnit(double[] charges) {
    if (charges.length != (long) statistics.sources() * chargeSize()) {
      throw new BadInputException(
          "there are %s numbers for the charges, but %s sources that take %s each"
              .formatted(charges.length, statistics.sources(), chargeSize()));
    }
    double unit = 1;
    for (int at = 0; at < charges.length; at++) {
      if (!(Math.abs(charges[at]) <= Double.MAX_VALUE / HEADROOM)) {
        if (!Double.isFinite(charges[at])) {
          throw new BadInputException(
              "the charge of source %s is %s, not a finite number"
                  .formatted(at / chargeSize(), charges[at]));
        }
        unit = HEADROOM;
      }
    }
    return unit;
  }

  private static int firstNotFinite(double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        return i;
      }
    }
    return -1;
  }
}
