package org.fractalfmm.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Progress;
import org.fractalfmm.engine.accuracy.CostModel;
import org.fractalfmm.engine.layout.Meter;
import org.fractalfmm.engine.plan.Footprint;
import org.fractalfmm.engine.plan.Operator;
import org.fractalfmm.engine.plan.SampledCheck;
import org.fractalfmm.engine.plan.Settings;

/**
 * An immutable linear operator from charges at the sources to results at the targets. Apply it
 * again and again, from any thread; the same charges give the same bits.
 *
 * <p>Arrays are in input order, with a point's numbers in a row. A charge has the kernel's columns.
 * A result has, for each of the kernel's rows, the value and then any derivatives along each axis.
 * A complex number is its real part and then its imaginary part.
 *
 * <p>Interrupting the calling thread ends a call with a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class Plan {
  /** More than an expansion, in units of its level's budget, can exceed its largest charge. */
  private static final double HEADROOM = 0x1p140;

  private final Operator operator;
  private final Statistics statistics;
  private final String kernelLabel;

  private final Footprint footprint;
  private final Progress progress;

  private Plan(Operator operator, Settings settings, Footprint footprint) {
    this.footprint = footprint;
    progress = settings.progress();
    this.operator = operator;
    statistics = new Statistics(operator, settings);
    kernelLabel = settings.kernel().label();
  }

  static Plan of(Settings settings, Points sources, Points targets, Supplier<Operator> planning) {
    Footprint footprint = Footprint.of(settings, sources, targets);
    Meter meter = Meter.start(settings.progress(), "plan");
    Operator operator =
        footprint.within(Math.min(settings.rightHandSides(), CostModel.MOST_SIDES), planning);
    meter.reach(1);
    return new Plan(operator, settings, footprint);
  }

  /**
   * Computes the sums. They meet the tolerance unless the charges cancel unusually: {@link #check}
   * tells, and {@link Fmm#evaluate} makes sure.
   */
  public double[] apply(double[] charges) {
    return apply(List.of(charges)).get(0);
  }

  /** Computes the sums for many right-hand sides, which share the kernel's evaluations. */
  public List<double[]> apply(List<double[]> charges) {
    charges.forEach(this::requireCharges);
    List<double[]> results = footprint.within(charges.size(), () -> sums(charges));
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
  private List<double[]> sums(List<double[]> charges) {
    double[] units = charges.stream().mapToDouble(Plan::unit).toArray();
    List<double[]> scaled = new ArrayList<>();
    for (int side = 0; side < units.length; side++) {
      double unit = units[side];
      double[] given = charges.get(side);
      scaled.add(unit == 1 ? given : Arrays.stream(given).map(q -> q / unit).toArray());
    }
    List<double[]> results = operator.apply(scaled, Meter.start(progress, "apply"));
    for (int side = 0; side < units.length; side++) {
      double unit = units[side];
      double[] result = results.get(side);
      if (unit != 1) {
        Arrays.setAll(result, i -> result[i] * unit);
      }
    }
    return results;
  }

  private static double unit(double[] charges) {
    for (double charge : charges) {
      if (Math.abs(charge) > Double.MAX_VALUE / HEADROOM) {
        return HEADROOM;
      }
    }
    return 1;
  }

  /** Measures the error of results against direct sums at sampled targets. */
  public ErrorEstimate check(double[] charges, double[] results) {
    return check(List.of(charges), List.of(results));
  }

  /** As {@link #check(double[], double[])}, for the worst of many right-hand sides. */
  public ErrorEstimate check(List<double[]> charges, List<double[]> results) {
    charges.forEach(this::requireCharges);
    long length = (long) statistics.targets() * resultSize();
    if (results.size() != charges.size()
        || results.stream().anyMatch(result -> result.length != length)) {
      throw new BadInputException(
          "expected %s results of %s numbers each".formatted(charges.size(), length));
    }
    if (results.stream().anyMatch(result -> firstNotFinite(result) >= 0)) {
      throw new BadInputException("the results to be checked are not all finite numbers");
    }
    SampledCheck.Outcome outcome =
        footprint.within(
            charges.size(),
            () -> new SampledCheck(operator).run(charges, results, Meter.start(progress, "check")));
    if (Double.isNaN(outcome.error())) {
      throw new BadInputException("a direct sum is not finite: " + kernelFault());
    }
    return new ErrorEstimate(outcome.error(), outcome.samples());
  }

  /** The doubles in one source's charge. */
  public int chargeSize() {
    return operator.kernel().columns();
  }

  /** The doubles in one target's result. */
  public int resultSize() {
    return operator.kernel().rows();
  }

  public Statistics statistics() {
    return statistics;
  }

  private String kernelFault() {
    return "the kernel %s is not finite at some distance, or the sum overflows"
        .formatted(kernelLabel);
  }

  private void requireCharges(double[] charges) {
    if (charges.length != (long) statistics.sources() * chargeSize()) {
      throw new BadInputException(
          "there are %s numbers for the charges, but %s sources that take %s each"
              .formatted(charges.length, statistics.sources(), chargeSize()));
    }
    int at = firstNotFinite(charges);
    if (at >= 0) {
      throw new BadInputException(
          "the charge of source %s is %s, not a finite number"
              .formatted(at / chargeSize(), charges[at]));
    }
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
