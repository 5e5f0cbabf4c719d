package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import org.fractalfmm.api.kernel.RadialKernel;

/** Derivatives of a kernel that has no formula for them, by Richardson extrapolation. */
final class Differences {
  private static final int HALVINGS = 12;

  /** An estimate whose error is this small, relative to it, has converged. */
  private static final double CONVERGED = 1e-13;

  /** Rounding above this share of a derivative is worth a try with longer steps. */
  private static final double NOISY = 1e-12;

  private static final double GROWTH = 16;

  /** A function of one variable with several values. */
  @FunctionalInterface
  interface Section {
    void at(double step, double[] values);
  }

  private final double[] ahead;
  private final double[] behind;
  private final double[] estimate;
  private double[][] row;
  private double[][] previous;

  /** Whether rounding, not truncation, ended the last extrapolation. */
  private boolean rounded;

  Differences(int size) {
    ahead = new double[size];
    behind = new double[size];
    estimate = new double[size];
    row = new double[HALVINGS][size];
    previous = new double[HALVINGS][size];
  }

  /**
   * Writes the derivative at step 0 of a section that is smooth within the reach in both
   * directions.
   */
  void central(Section section, double reach, double[] out, int at) {
    extrapolate(section, reach, true);
    System.arraycopy(estimate, 0, out, at, estimate.length);
  }

  /**
   * K'(r). Far below a kernel's own length scale, steps shorter than r change it by little more
   * than rounding. Longer steps are then taken, outward only, for as long as they do better.
   */
  double radial(RadialKernel kernel, double r) {
    Section section = (step, values) -> values[0] = kernel.value(r + step);
    double error = extrapolate(section, r / 4, true);
    double best = estimate[0];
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

  /** Leaves the best entry of Neville's table in {@link #estimate}, and returns its error. */
  private double extrapolate(Section section, double reach, boolean central) {
    double best = Double.POSITIVE_INFINITY;
    double step = Math.scalb(1.0, Math.getExponent(reach));
    Arrays.fill(estimate, Double.NaN);
    rounded = false;
    for (int i = 0; i < HALVINGS; i++, step /= 2) {
      section.at(step, ahead);
      section.at(central ? -step : 0, behind);
      double size = 0;
      double noise = 0;
      for (int e = 0; e < ahead.length; e++) {
        row[0][e] = (ahead[e] - behind[e]) / (central ? 2 * step : step);
        size = Math.max(size, Math.abs(row[0][e]));
        noise =
            Math.max(noise, (ahead[e] == 0 ? 0 : Math.ulp(ahead[e])) / step * (central ? 1 : 8));
      }
      for (int j = 1; j <= i; j++) {
        double error = noise;
        for (int e = 0; e < ahead.length; e++) {
          row[j][e] =
              row[j - 1][e]
                  + (row[j - 1][e] - previous[j - 1][e]) / ((1 << (central ? 2 * j : j)) - 1);
          error = Math.max(error, Math.abs(row[j][e] - previous[j - 1][e]));
        }
        if (error < best) {
          best = error;
          System.arraycopy(row[j], 0, estimate, 0, ahead.length);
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
