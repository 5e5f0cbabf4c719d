package org.fractalfmm.fit.solver;

import java.util.List;
import java.util.function.UnaryOperator;
import org.fractalfmm.fit.kriging.KrigingSystem;
import org.fractalfmm.fit.kriging.Variances;
import org.fractalfmm.fit.work.Batches;

/**
 * A preconditioner on the ladder that a fit climbs while it converges too slowly.
 *
 * @param neighbours the near ones of each sample; 0 for all, in a dense factor
 * @param patience the most steps that it may take for a digit
 */
public record Rung(int neighbours, int patience) {
  /** Rough kernels take under three steps for a digit here. */
  private static final Rung NARROW = new Rung(32, 6);

  public static final int LEAST_BYTES_A_SAMPLE = NARROW.neighbours * (Integer.BYTES + Double.BYTES);

  /** It takes about ten applies to build, and halves the steps of a smooth kernel. */
  private static final Rung WIDE = new Rung(72, 40);

  /** It needs a step or two, unless rounding is in the way. */
  private static final Rung DENSE = new Rung(0, 10);

  /**
   * The last sparse rung has stalled at this many steps for a digit. Noisy Gaussian fits take up to
   * 40.
   */
  private static final int LAST_PATIENCE = 100;

  /** The most samples of the wide rung, which then takes 600 MB. */
  private static final int MOST_WIDE = 400_000;

  /** The most samples that are factored densely as a last resort, in 150 MB and about 15 s. */
  private static final int MOST_RESCUED = 6000;

  /** The rungs for so many samples. */
  public static List<Rung> ladder(int samples) {
    if (samples <= Variances.MOST_DENSE) {
      return List.of(DENSE);
    }
    return samples <= MOST_RESCUED ? List.of(NARROW, WIDE, DENSE) : sparse(samples);
  }

  /** Those without a dense one. */
  public static List<Rung> sparse(int samples) {
    return samples <= MOST_WIDE
        ? List.of(NARROW, new Rung(WIDE.neighbours, LAST_PATIENCE))
        : List.of(new Rung(NARROW.neighbours, LAST_PATIENCE));
  }

  boolean isDense() {
    return neighbours == 0;
  }

  Preconditioner build(Equations equations, Batches batches) {
    UnaryOperator<double[]> inverse =
        isDense()
            ? KrigingSystem.ofAll(
                    equations.covariance(), equations.needed(), equations.sites(), batches::reach)
                ::solve
            : new Vecchia(equations, neighbours, batches);
    return new Preconditioner(inverse, equations.drift(), equations.needed().size());
  }
}
