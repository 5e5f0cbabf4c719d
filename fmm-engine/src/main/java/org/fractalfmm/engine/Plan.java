package org.fractalfmm.engine;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.engine.check.Measurement;
import org.fractalfmm.engine.operators.OperatorStore;
import org.fractalfmm.engine.periodic.Images;
import org.fractalfmm.engine.periodic.PlannedSum;
import org.fractalfmm.engine.plan.ForwardMap;
import org.fractalfmm.engine.plan.HeapFootprint;
import org.fractalfmm.engine.plan.LinearMap;
import org.fractalfmm.engine.plan.Planner;
import org.fractalfmm.engine.plan.TransposedMap;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;

/**
 * An immutable linear map from charges at the sources to results at the targets. Apply it again and
 * again, from any thread; the same charges give the same bits. It is linear up to rounding, which
 * for a large sum at a tolerance above 1e-6 may be that of floats.
 *
 * <p>Arrays are in input order, with a point's numbers in a row. A charge has the kernel's columns.
 * A result has, for each of the kernel's rows, the value and then any derivatives: along each axis,
 * and then xx, yy, zz, xy, xz, yz. A complex number is its real part and then its imaginary part.
 *
 * <p>Interrupting the calling thread ends a call with a {@link
 * java.util.concurrent.CancellationException}.
 */
public final class Plan {
  /**
   * An expansion is kept in units of its error budget, and so exceeds its charges by up to this.
   */
  private static final double HEADROOM = 0x1p140;

  private final LinearMap map;
  private final Settings settings;
  private final Statistics statistics;
  private final HeapFootprint footprint;
  private final Supplier<Plan> transpose;

  /** Takes what makes the transpose of a given plan. */
  private Plan(
      LinearMap map, Settings settings, HeapFootprint footprint, UnaryOperator<Plan> transposing) {
    this.map = map;
    this.settings = settings;
    this.footprint = footprint;
    statistics = new Statistics(map.sums(), settings);
    transpose = Suppliers.memoize(() -> transposing.apply(this));
  }

  /** Plans a sum by one of a planner's methods. */
  static Plan of(
      SumRequest sum,
      Supplier<Planner> planner,
      OperatorStore store,
      Function<Planner, PlannedSum> method) {
    UnaryOperator<Plan> transposing =
        forward ->
            planned(sum, () -> new TransposedMap(planner.get(), sum, store), back -> forward);
    return planned(sum, () -> ForwardMap.of(method.apply(planner.get()), sum), transposing);
  }

  private static Plan planned(
      SumRequest sum, Supplier<LinearMap> planning, UnaryOperator<Plan> transposing) {
    HeapFootprint footprint = HeapFootprint.of(sum);
    ProgressMeter meter = ProgressMeter.start(sum.settings().progress(), "plan");
    LinearMap map = footprint.within(footprint.expectedSides(), planning);
    meter.reach(1);
    return new Plan(map, sum.settings(), footprint, transposing);
  }

  /**
   * Gives the plan of the transposed matrix, which the first call makes. Its sources are these
   * targets. Its charges are laid out as these results, with any derivatives, and its results as
   * these charges. Complex numbers are not conjugated.
   *
   * @return a plan at the same tolerance, whose own transpose is this one
   * @throws BadInputException if it does not fit the heap
   * @throws ToleranceException if the tolerance is out of reach
   */
  public Plan transpose() {
    return transpose.get();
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
    List<double[]> results = map.apply(scaled, ProgressMeter.start(settings.progress(), "apply"));
    for (int side = 0; side < units.length; side++) {
      double unit = units[side];
      double[] result = results.get(side);
      if (unit != 1) {
        Arrays.setAll(result, i -> result[i] * unit);
      }
    }
    return results;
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
            () -> map.measure(charges, results, ProgressMeter.start(settings.progress(), "check")));
    if (Double.isNaN(outcome.error())) {
      throw new BadInputException("a direct sum is not finite: " + kernelFault());
    }
    return outcome;
  }

  /** {@return the doubles in one source's charge} */
  public int chargeSize() {
    return map.chargeSize();
  }

  /** {@return the doubles in one target's result} */
  public int resultSize() {
    return map.resultSize();
  }

  /** {@return the size of the tree, the order, and the work of one apply} */
  public Statistics statistics() {
    return statistics;
  }

  boolean isComplex() {
    return settings.kernel().value().shape().complex();
  }

  boolean hasBackground(double[] charges) {
    Images images = map.sums().get(0).images();
    return images != null && images.hasBackground(charges);
  }

  private String kernelFault() {
    return "the kernel %s is not finite at some distance, or the sum overflows"
        .formatted(settings.kernel().label());
  }

  /** Refuses bad charges, and returns the power of two in units of which they are summed. */
  private double checkedUnit(double[] charges) {
    if (charges.length != (long) statistics.sources() * chargeSize()) {
      throw new BadInputException(
          "there are %s numbers for the charges, but %s sources that take %s each need %s"
              .formatted(
                  charges.length,
                  statistics.sources(),
                  chargeSize(),
                  (long) statistics.sources() * chargeSize()));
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
