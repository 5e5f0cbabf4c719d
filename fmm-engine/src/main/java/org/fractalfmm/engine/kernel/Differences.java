package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * First or second derivatives of a kernel that has no formula for them, by Richardson
 * extrapolation. Beside an edge or a kink they are taken from the smooth side alone.
 */
final class Differences {
  /** Rounding ends most extrapolations far sooner. These resolve a feature of 1e-5 of the reach. */
  private static final int HALVINGS = 24;

  /** An estimate whose error is this small, relative to it, has converged. */
  private static final double CONVERGED = 1e-13;

  /** An error above this share of a derivative is worth a try with other steps. */
  static final double NOISY = 1e-12;

  /** The same for a second derivative, whose steps divide its rounding once more. */
  private static final double SECOND_NOISY = 1e-10;

  /** At the origin, an error above this share shows that there is no derivative. */
  private static final double DIVERGENT = 1e-6;

  /** The origin has no scale, so reaches are tried up to this many octaves to either side of 1. */
  private static final int OCTAVES = 96;

  /** Which steps are taken, and which powers of them the errors have. */
  private enum Steps {
    CENTRAL,
    ONE_SIDED,
    /** Central, but with all powers, as a function of distance has at its origin. */
    AROUND_ORIGIN
  }

  private static final double GROWTH = 16;

  /** Errors are estimates, so one side's replaces the central one only if so many times smaller. */
  private static final double CLEARLY = 16;

  /** A function of one variable with several values. */
  @FunctionalInterface
  interface Section {
    void at(double step, double[] values);
  }

  private final int order;
  private final double noisy;
  private final double[] here;
  private final double[] ahead;
  private final double[] behind;
  private final double[] estimate;
  private final double[] forward;

  // Two rows of Neville's table: the slopes, then the means of the rises ahead and behind.
  private double[][] row;
  private double[][] previous;

  /** Whether rounding, not truncation, ended the last extrapolation. */
  private boolean rounded;

  private double error;

  /** For so many values at once, and derivatives of order 1 or 2. */
  Differences(int size, int order) {
    this.order = order;
    noisy = order == 1 ? NOISY : SECOND_NOISY;
    here = new double[size];
    ahead = new double[size];
    behind = new double[size];
    estimate = new double[size];
    forward = new double[size];
    row = new double[HALVINGS][2 * size];
    previous = new double[HALVINGS][2 * size];
  }

  /**
   * Writes the derivative of a section at step 0, from steps within a reach, and returns its error.
   * On a kink itself that is the mean of the two sides'.
   */
  double derivative(Section section, double reach, double[] out, int at) {
    double central = extrapolate(section, reach, Steps.CENTRAL);
    System.arraycopy(estimate, 0, out, at, estimate.length);
    if (central <= noisy * Norms.largest(estimate, 0, 1)) {
      return central;
    }
    boolean wasRounded = rounded;
    double forwards = extrapolate(section, reach, Steps.ONE_SIDED);
    System.arraycopy(estimate, 0, forward, 0, estimate.length);
    double backwards = extrapolate(section, -reach, Steps.ONE_SIDED);
    if (!(Math.min(forwards, backwards) < central / CLEARLY)) {
      rounded = wasRounded;
      return central;
    }
    // Each side counts by the reciprocal of its squared error.
    double share = forwards == backwards ? 0.5 : 1 / (1 + Math.pow(forwards / backwards, 2));
    for (int e = 0; e < estimate.length; e++) {
      out[at + e] =
          (share > 0 ? share * forward[e] : 0) + (share < 1 ? (1 - share) * estimate[e] : 0);
    }
    rounded = false;
    return Math.min(forwards, backwards);
  }

  /**
   * The derivative of a function of distance. Far below its own length scale, steps shorter than r
   * change it by little more than rounding. Longer steps are then taken, outward only, for as long
   * as they do better.
   */
  double radial(DoubleUnaryOperator function, double r) {
    Section section = (step, values) -> values[0] = function.applyAsDouble(r + step);
    double[] slope = new double[1];
    error = derivative(section, r / 4, slope, 0);
    double best = slope[0];
    for (double reach = GROWTH * r;
        rounded && error > noisy * Math.abs(best) && error > 0 && reach < 1e30;
        reach *= GROWTH) {
      double outward = extrapolate(section, reach, Steps.ONE_SIDED);
      if (outward < error && Math.abs(estimate[0] - best) <= 4 * error) {
        error = outward;
        best = estimate[0];
      } else if (reach > GROWTH * GROWTH * r) {
        break;
      }
    }
    return best;
  }

  /** The error of the last {@link #radial}. */
  double error() {
    return error;
  }

  /** Writes the derivative of a section through the origin; zeros if it has none there. */
  void atOrigin(Section section, double[] out, int at) {
    Arrays.fill(out, at, at + estimate.length, 0);
    double least = DIVERGENT;
    for (int octave = -OCTAVES; octave <= OCTAVES; octave += HALVINGS / 4) {
      double share =
          extrapolate(section, Math.scalb(1.0, octave), Steps.AROUND_ORIGIN)
              / Norms.largest(estimate, 0, 1);
      if (share < least) {
        least = share;
        System.arraycopy(estimate, 0, out, at, estimate.length);
      }
    }
  }

  /**
   * Leaves the best entry of Neville's table in {@link #estimate}, and returns its error. Central
   * steps may leap over a narrow feature, so their mean rise must also tend to 0.
   */
  private double extrapolate(Section section, double reach, Steps steps) {
    boolean central = steps != Steps.ONE_SIDED;
    double best = Double.POSITIVE_INFINITY;
    double step = Math.copySign(Math.scalb(1.0, Math.getExponent(reach)), reach);
    int count = here.length;
    Arrays.fill(estimate, Double.NaN);
    rounded = false;
    section.at(0, here);
    System.arraycopy(here, 0, behind, 0, count);
    for (int i = 0; i < HALVINGS; i++, step /= 2) {
      section.at(step, ahead);
      if (central || order == 2) {
        section.at(central ? -step : 2 * step, behind);
      }
      double size = 0;
      double noise = 0;
      for (int e = 0; e < count; e++) {
        double rises =
            central
                ? (ahead[e] - here[e]) + (behind[e] - here[e])
                : (behind[e] - ahead[e]) - (ahead[e] - here[e]);
        row[0][e] =
            order == 2 ? rises / step / step : (ahead[e] - behind[e]) / (central ? 2 * step : step);
        row[0][count + e] = central && order == 1 ? rises / 2 : 0;
        size = Math.max(size, Math.abs(row[0][e]));
        double ofSlope =
            (ahead[e] == 0 ? 0 : Math.ulp(ahead[e]))
                / Math.abs(step)
                * (steps == Steps.CENTRAL ? 1 : 8);
        noise = Math.max(noise, order == 2 ? 4 * ofSlope / Math.abs(step) : ofSlope);
      }
      for (int j = 1; j <= i; j++) {
        double gain = 1 / ((1L << (steps == Steps.CENTRAL ? 2 * j : j)) - 1.0);
        for (int e = 0; e < 2 * count; e++) {
          row[j][e] = row[j - 1][e] + (row[j - 1][e] - previous[j - 1][e]) * gain;
        }
        double miss = noise;
        for (int e = 0; e < count; e++) {
          miss = Math.max(miss, Math.abs(row[j][e] - previous[j - 1][e]));
          // A mean has the rounding of about four values.
          miss = Math.max(miss, Math.abs(row[j][count + e] / (4 * step)));
        }
        if (miss < best) {
          best = miss;
          System.arraycopy(row[j], 0, estimate, 0, count);
        }
      }
      rounded = best <= 2 * noise;
      if (rounded || best <= CONVERGED * size) {
        break;
      }
      double[][] done = row;
      row = previous;
      previous = done;
    }
    return best;
  }
}
