package org.fractalfmm.engine.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Functions;
import org.fractalfmm.numerics.Polynomial;
import org.jspecify.annotations.Nullable;

/**
 * A radial kernel up to some reach, as a polynomial in r over a power of r; and likewise its slope
 * K'(r) / r. Between neighbouring leaves most kernels are little more than that, whatever their
 * formula costs.
 */
public final class RadialSeries {
  private static final Functions FUNCTIONS = Backend.best().functions();

  /** A series of more passes takes as long as a vectorized exponential. */
  private static final int MOST_PASSES = 5;

  /** A series holds down to this many halvings of its reach. Closer pairs are rare. */
  private static final int OCTAVES = 20;

  /** As in a {@link KernelTail}, these meet any feature a thousandth of its distance wide. */
  private static final int CHECKS_AN_OCTAVE = 1024;

  /** The slope of 1/r has this pole. A kernel with a steeper one is left as it is. */
  private static final int STEEPEST_POLE = 3;

  /** The share of the allowed error that the checks may find; the rest is for between them. */
  private static final double MARGIN = 0.9;

  /** polynomial(2 r / reach - 1) / r^pole. */
  private record Quotient(Polynomial polynomial, int pole) {
    void evaluate(int count, double[] t, double[] inverses, double[] out) {
      polynomial.evaluate(count, t, out);
      for (int power = 0; power < pole; power++) {
        BlockEvaluator.multiply(count, out, inverses, out);
      }
    }
  }

  private final double reach;
  private final boolean rough;
  private final List<Quotient> quotients = new ArrayList<>();

  /** The largest relative error of the quotient that was tried last. */
  private double error;

  private @Nullable FusedSeries fused;

  private RadialSeries(double reach, double relativeError) {
    this.reach = reach;
    // A kernel that these passes resolve multiplies the error of a distance by about their number.
    rough = relativeError >= 10 * MOST_PASSES * Functions.ROUGH;
  }

  /** The shortest series that has every value, and slope if wanted, to a relative error; if any. */
  static Optional<RadialSeries> of(
      RadialKernel kernel, boolean slopes, double reach, double relativeError) {
    RadialSeries series = new RadialSeries(reach, relativeError);
    boolean found =
        series.add(kernel::value, relativeError)
            && (!slopes || series.add(r -> kernel.derivative(r) / r, relativeError));
    if (found && !slopes) {
      Quotient values = series.quotients.get(0);

      series.fused =
          FusedSeries.of(
              values.polynomial(),
              values.pole(),
              reach,
              kernel.value(0),
              relativeError,
              MARGIN * relativeError - series.error);
    }
    return found ? Optional.of(series) : Optional.empty();
  }

  /** What the fused loop may take in its place, if anything. */
  public @Nullable FusedSeries fused() {
    return fused;
  }

  /** It does not hold for squared distances below this. */
  public double leastSquare() {
    return Math.scalb(reach * reach, -2 * OCTAVES);
  }

  /** As {@link RadialKernel#profileAndSlopes}, with slopes only if it has them. */
  void evaluate(int count, double[] squares, double[] scratch, double[] values, double[] slopes) {
    arguments(count, squares, scratch);
    for (int i = 0; i < quotients.size(); i++) {
      quotients.get(i).evaluate(count, squares, scratch, i == 0 ? values : slopes);
    }
  }

  /** Writes 1 / r, and turns the squares into the polynomials' argument. */
  private void arguments(int count, double[] squares, double[] inverses) {
    if (rough) {
      FUNCTIONS.roughInverseRoots(count, squares, 1, inverses);
    } else {
      FUNCTIONS.inverseRoots(count, squares, 1, inverses);
    }
    centre(count, 2 / reach, inverses, squares);
  }

  private static void centre(int count, double scale, double[] inverses, double[] squares) {
    for (int i = 0; i < count; i++) {
      squares[i] = squares[i] * inverses[i] * scale - 1;
    }
  }

  private boolean add(DoubleUnaryOperator function, double relativeError) {
    double least = Math.scalb(reach, -OCTAVES);
    double fall = function.applyAsDouble(least) / function.applyAsDouble(2 * least);
    int pole = Math.getExponent(fall * Math.sqrt(2));
    DoubleUnaryOperator regular =
        t -> function.applyAsDouble((t + 1) / 2 * reach) * Math.pow((t + 1) / 2 * reach, pole);
    for (int passes = 1; passes <= MOST_PASSES && pole >= 0 && pole <= STEEPEST_POLE; passes++) {
      Quotient quotient = new Quotient(new Polynomial(regular, passes), pole);
      if (holds(quotient, function, MARGIN * relativeError)) {
        return quotients.add(quotient);
      }
    }
    return false;
  }

  private boolean holds(Quotient quotient, DoubleUnaryOperator function, double limit) {
    double[] r = new double[CHECKS_AN_OCTAVE];
    double[] squares = new double[r.length];
    double[] inverses = new double[r.length];
    double[] values = new double[r.length];
    error = 0;
    for (int octave = 0; octave < OCTAVES && error <= limit; octave++) {
      double top = Math.scalb(reach, -octave);
      Arrays.setAll(r, i -> top * (1 - 0.5 * i / CHECKS_AN_OCTAVE));
      BlockEvaluator.multiply(r.length, r, r, squares);
      arguments(r.length, squares, inverses);
      quotient.evaluate(r.length, squares, inverses, values);
      error = Math.max(error, largestError(values, r, function));
    }
    return error <= limit;
  }

  private static double largestError(double[] values, double[] r, DoubleUnaryOperator function) {
    double largest = 0;
    for (int i = 0; i < r.length; i++) {
      largest = Math.max(largest, Math.abs(values[i] / function.applyAsDouble(r[i]) - 1));
    }
    return largest;
  }
}
