package org.fractalfmm.engine.operators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.fractalfmm.tree.Offsets;

/** Builds a band's M2L, verifies it at every offset of the {@link PairDesign}, and stores it. */
record M2lBuilder(BandOrders orders, Workers workers) {
  /** After a miss compression is tightened, and from the second miss on the order is raised too. */
  private static final int ATTEMPTS = 6;

  /** Those attempts gain about this factor at most, and chasing more only inflates the ranks. */
  private static final double HOPELESS = 1000;

  /** Operators of the given order or a little above; none if they miss the budget even so. */
  Optional<M2lOperators> build(Band band, int order, ProgressMeter meter) {
    return orders.stored(
        List.of("m2l", band, order),
        () -> verified(band, order, meter),
        found -> found.map(m2l -> m2l.translation().bytes()).orElse(0L));
  }

  private Optional<M2lOperators> verified(Band band, int lowest, ProgressMeter meter) {
    RealKernel kernel = orders.kernel(band);
    PairDesign design = PairDesign.of(kernel.dimension());
    ErrorProbe probe = new ErrorProbe(kernel, band, design.between());
    OffsetSizes sizes =
        new OffsetSizes(kernel, probe.magnitudes().withZerosFilled(), band.accuracy(), lowest);
    int[][] offsets =
        Arrays.stream(design.codes())
            .mapToObj(code -> Offsets.components(code, kernel.dimension()))
            .toArray(int[][]::new);
    Workers counted = meter.creeping(workers);
    for (int attempt = 0; attempt < ATTEMPTS && M2lOperators.inRange(sizes.units()); attempt++) {
      int order = Math.min(orders.highest(), lowest + Math.max(0, attempt - 1));
      double[] allowances = sizes.allowances();
      CellKernel scaled =
          new ScaledKernel(
              kernel, band.width(), sizes.units(), offset -> allowances[Offsets.code(offset)]);
      Basis basis = orders.basis(order);
      M2lOperators m2l =
          new M2lOperators(
              order,
              basis,
              basis.translation(scaled, offsets, 1, counted),
              design.codes(),
              sizes.units());
      if (orders.fixed()) {
        return Optional.of(m2l);
      }
      double[][] errors = probe.translationErrors(m2l, workers);

      double excess = ErrorProbe.worst(errors) / (ErrorBudget.FAR_TERM * band.accuracy());
      if (excess <= 1 || !(excess < HOPELESS)) {
        return Optional.of(m2l).filter(built -> excess <= 1);
      }
      sizes.tighten(errors, band.accuracy());
    }
    return Optional.empty();
  }
}
