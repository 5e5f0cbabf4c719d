package org.fractalfmm.engine.operators;

import java.util.Arrays;
import java.util.Optional;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;
import org.fractalfmm.tree.Offsets;

/**
 * Builds a band's M2L, and verifies it at every offset of the {@link PairDesign}. An offset and its
 * images under the cube's symmetries, its orbit, are held to one error, as a scheme may build them
 * as one.
 */
final class M2lBuilder {
  /** After a miss compression is tightened, and from the second miss on the order is raised too. */
  private static final int ATTEMPTS = 6;

  /** Those attempts gain about this factor at most, and chasing more only inflates the ranks. */
  private static final double HOPELESS = 1000;

  // A scheme bounds a root mean square. The worst term of 1/r was measured at these multiples of
  // that for each order, from order 7 on: at the far offsets, and at the near ones.
  private static final double CREST = 0.75;
  private static final double NEAR_CREST = 1.3;
  private static final int LEAST_ORDER = 7;

  private final BandOrders orders;
  private final Band band;
  private final RealKernel kernel;

  private final ErrorProbe probe;

  /** For each quantity, the error that it may have at the nearest offset, which costs most. */
  private final double[] units;

  /** For each orbit, the error that it may have in those units. */
  private final double[] allowed = new double[Offsets.COUNT];

  M2lBuilder(BandOrders orders, Band band, int order) {
    this.orders = orders;
    this.band = band;
    kernel = orders.kernel(band);

    probe = new ErrorProbe(kernel, band, orders.design().between());
    units = new double[kernel.quantities()];
    Arrays.fill(allowed, Double.POSITIVE_INFINITY);
    for (int q = 0; q < units.length; q++) {
      double[] errors = compressionErrors(q, order);
      units[q] = errors[orbit(new int[] {2})];
      for (int orbit = 0; orbit < errors.length; orbit++) {
        allowed[orbit] = Math.min(allowed[orbit], errors[orbit] / units[q]);
      }
    }
  }

  /** Operators of the given order or a little above; none if they miss the budget even so. */
  Optional<M2lOperators> build(int lowest, Workers workers) {
    int[] codes = Offsets.separated(kernel.dimension());
    int[][] offsets = new int[codes.length][];
    Arrays.setAll(offsets, i -> Offsets.components(codes[i], kernel.dimension()));
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      double least = Arrays.stream(allowed).min().orElseThrow();
      if (!M2lOperators.inRange(units) || !(least > 0)) {
        break;
      }
      int order = Math.min(orders.highest(), lowest + Math.max(0, attempt - 1));
      CellKernel scaled =
          new ScaledKernel(kernel, band.width(), units, at -> allowed[orbit(at)] / least);
      Basis basis = orders.basis(order);
      Translation translation = basis.translation(scaled, offsets, least, workers);
      M2lOperators m2l = new M2lOperators(order, basis, translation, codes, units);
      double excess = orders.fixed() ? 0 : tighten(probe.translationErrors(m2l, workers));
      if (excess <= 1 || !(excess < HOPELESS)) {
        return Optional.of(m2l).filter(built -> excess <= 1);
      }
    }
    return Optional.empty();
  }

  /** For each orbit, from its smallest term, since compression spreads its error evenly. */
  private double[] compressionErrors(int quantity, int order) {
    double[] errors = new double[Offsets.COUNT];
    Arrays.fill(errors, Double.POSITIVE_INFINITY);
    // What a matrix of independent errors of size 1 makes of the worst unit charge.
    double gain =
        Math.sqrt(kernel.rowsOf(quantity)) + Math.sqrt(kernel.kernel().shape().charges()) - 1;
    double share =
        ErrorBudget.COMPRESSION * band.accuracy() * ErrorBudget.relief(kernel, quantity) / gain;
    boolean zero = probe.largest(quantity) == 0;
    for (ExactFan exact : probe.fans()) {
      double size = zero ? 1 : Arrays.stream(exact.sizes()[quantity]).min().orElseThrow();
      int orbit = orbit(exact.fan().offset());
      double crest = Math.max(order, LEAST_ORDER) * (PairDesign.near(orbit) ? NEAR_CREST : CREST);
      errors[orbit] = Math.min(errors[orbit], share * size / crest);
    }
    return errors;
  }

  /** Readies the next attempt, and returns the worst error over its limit. */
  private double tighten(double[][][] errors) {
    double[] worst = new double[Offsets.COUNT];
    for (int fan = 0; fan < errors.length; fan++) {
      int orbit = orbit(probe.fans().get(fan).fan().offset());
      worst[orbit] = Math.max(worst[orbit], Norms.worst(errors[fan]) / band.accuracy());
    }
    for (int orbit = 0; orbit < worst.length; orbit++) {
      // A miss has its error in a few pairs, which falls more slowly than the mean.
      double extra = worst[orbit] > ErrorBudget.FAR_TERM ? ErrorBudget.RUNG : 1;
      allowed[orbit] /= extra * Math.max(1, worst[orbit] / ErrorBudget.COMPRESSION);
    }
    return Norms.worst(worst) / ErrorBudget.FAR_TERM;
  }

  /** The code of the image whose components rise from 0. */
  private static int orbit(int[] offset) {
    return Offsets.code(Arrays.stream(Arrays.copyOf(offset, 3)).map(Math::abs).sorted().toArray());
  }
}
