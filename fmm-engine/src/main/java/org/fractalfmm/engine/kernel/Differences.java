package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import org.fractalfmm.api.kernel.RadialKernel;

/**
 * Derivatives of a kernel that has no formula for them, by Richardson extrapolation. Beside an edge
 * or a kink they are taken from the smooth side alone.
 */
final class Differences {
  /** Rounding ends most extrapolations far sooner. These resolve a feature of 1e-5 of the reach. */
  private static final int HALVINGS = 24;

  /** An estimate whose error is this small, relative to it, has converged. */
  private static final double CONVERGED = 1e-13;

  /** An error above this share of a derivative is worth a try with other steps. */
  private static final double NOISY = 1e-12;

  private static final double GROWTH = 16;

  /** Errors are estimates, so one side's replaces the central one only if so many times smaller. */
  private static final double CLEARLY = 16;

  /** A function of one variable with several values. */
  @FunctionalInterface
  interface Section {
    void at(double step, double[] values);
  }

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

  Differences(int size) {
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
    double central = extrapolate(section, reach, true);
    System.arraycopy(estimate, 0, out, at, estimate.length);
    if (central <= NOISY * Norms.largest(estimate, 0, 1)) {
      return central;
    }
    boolean wasRounded = rounded;
    double forwards = extrapolate(section, reach, false);
    System.arraycopy(estimate, 0, forward, 0, estimate.length);
    double backwards = extrapolate(section, -reach, false);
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
   * K'(r). Far below a kernel's own length scale, steps shorter than r change it by little more
   * than rounding. Longer steps are then taken, outward only, for as long as they do better.
   */
  double radial(RadialKernel kernel, double r) {
    Section section = (step, values) -> values[0] = kernel.value(r + step);
    double[] slope = new double[1];
    double error = derivative(section, r / 4, slope, 0);
    double best = slope[0];
    for (double reach = GROWTH * r;
        rounded && error > NOISY * Math.abs(best) && error > 0 && reach < 1e30;
        reach *= GROWTH) {
      double outward = extrapolate(section, reach, false);
      if (outward < error && Math.abs(estimate[0] - best) <= 4 * error) {
        error = outward;
        best = estimate[0];
      } else if (reach > GROWTH * GROWTH * r) {
        break;
      }
    }
    return best;
  }

  /**
   * Leaves the best entry of Neville's table in {@link #estimate}, and returns its error. Central
   * steps may leap over a narrow feature, so their mean rise must also tend to 0.
   */
  private double extrapolate(Section section, double reach, boolean central) {
    double best = Double.POSITIVE_INFINITY;
    double step = Math.copySign(Math.scalb(1.0, Math.getExponent(reach)), reach);
    int count = here.length;
    Arrays.fill(estimate, Double.NaN);
    rounded = false;
    section.at(0, here);
    System.arraycopy(here, 0, behind, 0, count);
    for (int i = 0; i < HALVINGS; i++, step /= 2) {
      section.at(step, ahead);
      if (central) {
        section.at(-step, behind);
      }
      double size = 0;
      double noise = 0;
      for (int e = 0; e < count; e++) {
        row[0][e] = (ahead[e] - behind[e]) / (central ? 2 * step : step);
        row[0][count + e] = central ? (ahead[e] - here[e]) / 2 + (behind[e] - here[e]) / 2 : 0;
        size = Math.max(size, Math.abs(row[0][e]));
        noise =
            Math.max(
                noise,
                (ahead[e] == 0 ? 0 : Math.ulp(ahead[e])) / Math.abs(step) * (central ? 1 : 8));
      }
      for (int j = 1; j <= i; j++) {
        double gain = 1 / ((1L << (central ? 2 * j : j)) - 1.0);
        for (int e = 0; e < 2 * count; e++) {
          row[j][e] = row[j - 1][e] + (row[j - 1][e] - previous[j - 1][e]) * gain;
        }
        double error = noise;
        for (int e = 0; e < count; e++) {
          error = Math.max(error, Math.abs(row[j][e] - previous[j - 1][e]));
          // A mean has the rounding of about four values.
          error = Math.max(error, Math.abs(row[j][count + e] / (4 * step)));
        }
        if (error < best) {
          best = error;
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
