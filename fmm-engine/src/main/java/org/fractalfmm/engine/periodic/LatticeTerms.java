package org.fractalfmm.engine.periodic;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.lattice.GreenFunction;
import org.fractalfmm.engine.lattice.LatticeOperator;
import org.fractalfmm.engine.operators.OperatorStore;

/**
 * What is asked of a kernel on a lattice. It holds nothing of the points, so its answers are
 * stored.
 *
 * @param kernel without gradients, which come from the series' own derivatives
 * @param accuracy the error that is allowed, over the kernel's size
 */
public record LatticeTerms(
    RealKernel kernel,
    String label,
    ReducedCell cell,
    double accuracy,
    OperatorStore store,
    Workers workers) {
  /** Its scan of the kernel, and the rules of its integrals. */
  private static final int BYTES_A_FUNCTION = 50_000;

  /** Below this, rounding leaves nothing to gain. */
  private static final double TIGHTEST = 5e-14;

  public LatticeTerms {
    accuracy = Math.max(TIGHTEST, accuracy);
  }

  GreenFunction green() {
    return store.get(
        List.of("green", cell.key(), accuracy),
        () -> new GreenFunction(kernel, label, cell, accuracy, workers),
        green -> BYTES_A_FUNCTION);
  }

  /** See {@link LatticeOperator#of}. */
  Optional<LatticeOperator> operator(double near, double[] centre, double[] size) {
    return store.get(
        List.of(
            "lattice", cell.key(), accuracy, near, Doubles.asList(centre), Doubles.asList(size)),
        () -> LatticeOperator.of(green(), near, centre, size, accuracy, workers),
        found -> found.map(LatticeOperator::bytes).orElse(0L));
  }

  /** The same, at another accuracy. */
  public LatticeTerms at(double other) {
    return new LatticeTerms(kernel, label, cell, other, store, workers);
  }
}
