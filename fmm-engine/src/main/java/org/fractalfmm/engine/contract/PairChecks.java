package org.fractalfmm.engine.contract;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Parity;
import org.fractalfmm.engine.contract.Finding.Status;

/** The checks that compare a kernel's methods at single displacements. */
final class PairChecks {
  /** A prime, so that a vectorized loop has a remainder. */
  private static final int PAIRS = 101;

  /** Well above rounding, also in a phase of thousands of radians. */
  private static final double AGREEMENT = 1e-10;

  /** What differences of fourth order reach at the best of their steps, with a margin. */
  private static final double SLOPE_AGREEMENT = 1e-7;

  private final Kernel kernel;
  private final Forms forms;
  private final double[][] pairs = new double[PAIRS][3];

  PairChecks(Kernel kernel) {
    this.kernel = kernel;
    forms = new Forms(kernel);
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < PAIRS; i++) {
      // Every fourth pair lies in a plane or on a line, as with points in fewer dimensions.
      int dimension = i % 4 == 0 ? 1 + i / 4 % 2 : 3;
      for (int axis = 0; axis < dimension; axis++) {
        pairs[i][axis] = random.nextGaussian();
      }
      double r = Math.pow(10, -3 + 4 * (i + random.nextDouble()) / PAIRS);
      pairs[i] = Forms.times(r / Forms.length(pairs[i]), pairs[i]);
    }
  }

  Finding finite() {
    return atEveryPair(
        "finite",
        "value writes finite entries",
        d -> Arrays.stream(forms.value(d, 1)).allMatch(Double::isFinite),
        "value gives NaN or infinity, or leaves an entry unwritten,");
  }

  Finding parity() {
    if (kernel.parity() == Parity.NONE) {
      return new Finding("parity", Status.SKIPPED, "none is declared");
    }
    int sign = kernel.parity() == Parity.EVEN ? 1 : -1;
    String claim = sign == 1 ? "K(-d) = K(d)" : "K(-d) = -K(d)";
    return atEveryPair(
        "parity",
        claim,
        d -> isValue(d, Forms.times(sign, forms.value(d, -1)), 0),
        claim + " is declared, but false");
  }

  Finding homogeneity() {
    if (kernel.homogeneity().isEmpty()) {
      return new Finding("homogeneity", Status.SKIPPED, "none is declared");
    }
    double degree = kernel.homogeneity().getAsDouble();
    String claim = "K(s d) = s^" + degree + " K(d)";
    return atEveryPair(
        "homogeneity",
        claim,
        d ->
            DoubleStream.of(0.5, 3)
                .allMatch(s -> isValue(d, Forms.times(Math.pow(s, -degree), forms.value(d, s)), 0)),
        claim + " is declared, but false");
  }

  Finding block() {
    return blocks("block", kernel, 0);
  }

  Finding approximate() {
    Finding last = new Finding("approximate", Status.SKIPPED, "there is no faster twin");
    for (double error = 1e-3; error > 1e-13 && last.status() != Status.FAILED; error /= 10) {
      Kernel twin = kernel.approximate(error);
      if (!kernel.equals(twin)) {
        last = blocks("approximate", twin, error);
      }
    }
    return last;
  }

  Finding derivatives() {
    if (Arrays.stream(pairs).allMatch(d -> forms.gradient(d).isEmpty())) {
      return new Finding("derivatives", Status.SKIPPED, "there is no formula; differences serve");
    }
    Finding first =
        formula(
            "the formula agrees with differences",
            "the formula disagrees with differences of value");
    GradientAsKernel gradient = new GradientAsKernel(kernel);
    if (first.status() == Status.FAILED || !gradient.hasFormulas()) {
      return first;
    }
    PairChecks second = new PairChecks(gradient);
    Finding found =
        second.formula(
            "the formulas of both orders agree with differences",
            "the second derivatives disagree with differences of the first");
    return found.status() == Status.FAILED || second.block().status() != Status.FAILED
        ? found
        : new Finding(
            "derivatives",
            Status.FAILED,
            "the block form of the second derivatives differs from the scalar methods");
  }

  private Finding formula(String claim, String fault) {
    return atEveryPair(
        "derivatives",
        claim,
        d -> forms.gradient(d).filter(gradient -> matchesDifferences(d, gradient, 0)).isPresent(),
        fault);
  }

  private Finding blocks(String check, Kernel tested, double error) {
    Map<String, double[][]> results = new Forms(tested).blocks(pairs);
    if (results.isEmpty()) {
      return new Finding(check, Status.SKIPPED, "there is no block method");
    }
    int entries = forms.entries();
    for (Map.Entry<String, double[][]> method : results.entrySet()) {
      for (int i = 0; i < PAIRS; i++) {
        double[] all = method.getValue()[i];
        double[] slopes = Arrays.copyOfRange(all, entries, all.length);
        if (!isValue(pairs[i], Arrays.copyOf(all, entries), error)
            || (slopes.length > 0 && !isGradient(pairs[i], slopes, error))) {
          String by = error > 0 ? String.format(Locale.ROOT, " by more than %.0e", error) : "";
          return failed(check, method.getKey() + " differs from the scalar methods" + by, pairs[i]);
        }
      }
    }
    String methods = String.join(" and ", results.keySet());
    return new Finding(check, Status.PASSED, methods + " against the scalar methods");
  }

  private boolean isValue(double[] d, double[] actual, double error) {
    double[] expected = forms.value(d, 1);
    double size = size(expected, forms.value(d, 0.8));
    return within((AGREEMENT + error) * size, expected, actual);
  }

  private boolean isGradient(double[] d, double[] actual, double error) {
    Optional<double[]> formula = forms.gradient(d);
    if (formula.isEmpty()) {
      return matchesDifferences(d, actual, error);
    }
    double size = size(formula.get(), forms.gradient(Forms.times(0.8, d)).orElse(formula.get()));
    return within((AGREEMENT + error) * size, formula.get(), actual);
  }

  /** A long step suits a flat kernel, a short one an oscillation or a kink. One must agree. */
  private boolean matchesDifferences(double[] d, double[] actual, double error) {
    double rounding = 16 * Math.ulp(largest(forms.value(d, 1)));
    return DoubleStream.of(1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6)
        .map(share -> share * Forms.length(d))
        .anyMatch(
            step -> {
              double[] expected = forms.differences(d, step);
              double allowed = (SLOPE_AGREEMENT + error) * largest(expected) + rounding / step;
              return within(allowed, expected, actual);
            });
  }

  private Finding atEveryPair(String check, String claim, Predicate<double[]> holds, String fault) {
    return Arrays.stream(pairs)
        .filter(holds.negate())
        .findFirst()
        .map(d -> failed(check, fault, d))
        .orElse(new Finding(check, Status.PASSED, claim));
  }

  private static Finding failed(String check, String fault, double[] d) {
    return new Finding(
        check,
        Status.FAILED,
        String.format(Locale.ROOT, "%s at d = (%.4g, %.4g, %.4g)", fault, d[0], d[1], d[2]));
  }

  /** A neighbour helps to give the scale, since a kernel may pass through zero. */
  private static double size(double[] here, double[] neighbour) {
    return Math.max(largest(here), 1e-2 * largest(neighbour));
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** Values about to underflow are not judged. */
  private static boolean within(double allowed, double[] expected, double[] actual) {
    return IntStream.range(0, expected.length)
        .allMatch(e -> Math.abs(expected[e] - actual[e]) <= allowed + 1e-200);
  }
}
