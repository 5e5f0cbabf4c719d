package org.fractalfmm.engine;

import java.util.List;
import org.fractalfmm.api.BadInputException;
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
  private final Operator operator;
  private final Statistics statistics;
  private final String kernelLabel;

  Plan(Operator operator, Settings settings) {
    this.operator = operator;
    statistics = new Statistics(operator, settings);
    kernelLabel = settings.kernel().label();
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
    List<double[]> results = operator.apply(charges);
    for (double[] result : results) {
      int at = firstNotFinite(result);
      if (at >= 0) {
        throw new BadInputException(
            "the sum at target %s is %s: the kernel %s is not finite at some distance, or the sum overflows"
                .formatted(at / resultSize(), result[at], kernelLabel));
      }
    }
    return results;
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
    SampledCheck check = new SampledCheck(operator);
    return new ErrorEstimate(check.error(charges, results), check.samples());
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
