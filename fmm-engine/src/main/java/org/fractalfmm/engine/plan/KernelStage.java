package org.fractalfmm.engine.plan;

import java.util.List;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.engine.check.Conditioning;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.Declarations;
import org.fractalfmm.engine.kernel.KernelForms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.ErrorBudget;
import org.fractalfmm.engine.operators.OperatorStore;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;
import org.fractalfmm.tree.Tree;

/** The planner's stage that turns a kernel into real matrices, and refuses one that is unfit. */
public final class KernelStage {
  /**
   * By how many times they are taken. The check would use the same differences, so it could not see
   * their error.
   */
  private static final double[] TIGHTEST_BY_DIFFERENCES = {0, 1e-10, 1e-6};

  RealKernel realMatrix(SumRequest sum) {
    Settings settings = sum.settings();
    RealKernel real =
        new RealKernel(
            settings.kernel().value(), sum.dimension(), settings.derivatives(), sum.takesFloats());
    double tightest = TIGHTEST_BY_DIFFERENCES[real.differences()];
    if (settings.tolerance() < tightest) {
      String missing =
          real.differences() == 2
              ? "first or second derivatives"
              : settings.derivatives().order() == 2 ? "second derivatives" : "gradient";
      throw new ToleranceException(
          "the kernel %s has no formula for its %s, and differences hold tolerances down to %s: loosen the tolerance, or add the formula"
              .formatted(settings.kernel().label(), missing, tightest));
    }
    return real;
  }

  /** The twin that the near field will use, by which the tree is priced. */
  RealKernel nearTwin(SumRequest sum, RealKernel real) {
    return real.approximate(ErrorBudget.APPROXIMATE_KERNEL * sum.tolerance());
  }

  /** The exact form and its twins, for the distances that occur. */
  KernelForms forms(SumRequest sum, RealKernel real, Geometry geometry, OperatorStore store) {
    RealKernel exact = verified(sum, real, geometry);
    store.forgetIfChanged(real.kernel(), real.dimension(), geometry.span());
    double tolerance = sum.tolerance();
    RealKernel near = twin(real, ErrorBudget.APPROXIMATE_KERNEL * tolerance, geometry, store);
    double finer = ErrorBudget.FAR_KERNEL * tolerance;
    boolean divided = geometry.tree().size() > 1;
    return new KernelForms(exact, near, divided ? twin(real, finer, geometry, store) : exact);
  }

  /** A twin may be a table, which is worth keeping. */
  private RealKernel twin(RealKernel real, double error, Geometry geometry, OperatorStore store) {
    double width = geometry.span();
    boolean spaced = geometry.wellSpaced();
    List<?> key =
        List.of("twin", real.dimension(), real.derivatives(), real.floats(), error, width, spaced);
    return store.get(key, () -> real.approximate(error).within(width, spaced), RealKernel::bytes);
  }

  /** The exact form, once what it declares has been tested at the distances that occur. */
  RealKernel verified(SumRequest sum, RealKernel real, Geometry geometry) {
    Tree tree = geometry.tree();
    String label = sum.settings().kernel().label();
    RealKernel exact = real.within(geometry.span(), geometry.wellSpaced());
    Declarations.check(
        exact,
        label,
        Math.max(Double.MIN_NORMAL, tree.width(tree.depth()) / 100),
        geometry.span(),
        sum.settings().tolerance());
    if (Conditioning.spoils(geometry, exact, sum.settings().tolerance())) {
      throw new ToleranceException(
          "the kernel %s varies so fast at these distances that their rounding alone exceeds the tolerance: check the units of its parameters and of the coordinates, or loosen the tolerance"
              .formatted(label));
    }
    return exact;
  }
}
