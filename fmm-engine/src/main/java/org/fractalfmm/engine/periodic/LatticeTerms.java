package org.fractalfmm.engine.periodic;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.lattice.GreenFunction;
import org.fractalfmm.engine.lattice.LatticeContrast;
import org.fractalfmm.engine.lattice.LatticeOperator;
import org.fractalfmm.engine.operators.OperatorStore;

/**
 * What is asked of a kernel on a lattice. It holds nothing of the points, so its answers are
 * stored.
 *
 * @param kernel without gradients, which come from the series' own derivatives
 * @param accuracy the error that is allowed, over the kernel's size
 * @param wider whether the window is wider than that needs
 */
public record LatticeTerms(
    RealKernel kernel,
    String label,
    ReducedCell cell,
    double accuracy,
    boolean wider,
    OperatorStore store,
    Workers workers) {
  /** Its scan of the kernel, and the rules of its integrals. */
  private static final int BYTES_A_FUNCTION = 50_000;

  /** Below this, rounding leaves nothing to gain. */
  private static final double TIGHTEST = 5e-14;

  public LatticeTerms {
    accuracy = Math.max(TIGHTEST, accuracy);
  }

  public GreenFunction green() {
    return store.get(
        List.of("green", cell.key(), accuracy, wider),
        () -> new GreenFunction(kernel, label, cell, accuracy, wider, workers),
        green -> BYTES_A_FUNCTION);
  }

  /** See {@link LatticeContrast}. */
  public double contrast() {
    return store.get(
        List.of("contrast", cell.key(), accuracy),
        () -> LatticeContrast.of(green(), workers),
        contrast -> 0);
  }

  /** See {@link LatticeOperator#of}. */
  Optional<LatticeOperator> operator(double[] centre, double[] size) {
    return store.get(
        List.of(
            "lattice", cell.key(), accuracy, wider, Doubles.asList(centre), Doubles.asList(size)),
        () -> LatticeOperator.of(green(), centre, size, accuracy, workers),
        found -> found.map(LatticeOperator::bytes).orElse(0L));
  }

  /**
   * Terms with a wider window: for a share of this accuracy, or where rounding rules that out, for
   * its own sake.
   */
  public LatticeTerms refined(double share) {
    return new LatticeTerms(
        kernel, label, cell, share * accuracy, share * accuracy < TIGHTEST, store, workers);
  }
}
