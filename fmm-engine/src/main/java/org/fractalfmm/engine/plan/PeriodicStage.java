package org.fractalfmm.engine.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.BandOrders;
import org.fractalfmm.engine.operators.ErrorBudget;
import org.fractalfmm.engine.operators.OperatorStore;
import org.fractalfmm.engine.passes.Passes;
import org.fractalfmm.engine.periodic.BoxPairs;
import org.fractalfmm.engine.periodic.FarImages;
import org.fractalfmm.engine.periodic.Images;
import org.fractalfmm.engine.periodic.LatticeTerms;
import org.fractalfmm.engine.periodic.NearImages;
import org.fractalfmm.engine.periodic.SeriesRows;
import org.fractalfmm.engine.periodic.StandIns;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;
import org.jspecify.annotations.Nullable;

/** The planner's stage that adds a lattice's images to the sum within its cell. */
public final class PeriodicStage {
  /**
   * The share of the tolerance for each of the far images' approximations. They proved over ten
   * times better.
   */
  private static final double FAR_IMAGES = 0.3;

  /**
   * A net charge below this share of the tolerance, times the charges' 2-norm, is taken for none.
   */
  private static final double NEUTRAL = 0.1;

  /**
   * How much each order of derivative magnifies a series' error: about the number of its terms, and
   * then its square more.
   */
  private static final double[] DERIVATIVES = {1, 10, 1000};

  /**
   * Half of the contrast of 1/r in a cube, which a periodic sum's share of the tolerance allows
   * for.
   */
  private static final double ORDINARY_CONTRAST = 0.08;

  /** Six rungs down. Beyond that, tightening is left to the check of the actual result. */
  private static final double LEAST_SHARE = 2e-3;

  /** The sum at the tolerance that its kernel's contrast asks for. An open one is left as it is. */
  SumRequest tightened(SumRequest sum, OperatorStore store) {
    ReducedCell cell = sum.cell();
    if (cell == null || sum.sources().size() == 0 || sum.targets().size() == 0) {
      return sum;
    }
    Settings settings = sum.settings();
    double contrast = terms(sum, cell, sum.tolerance(), store).contrast() / ORDINARY_CONTRAST;
    // As in Cancellation, a result that few moments decide also scatters more: hence the square.
    double share = contrast < 1 ? Math.max(LEAST_SHARE, contrast * contrast) : 1;
    return sum.tightenedTo(ErrorBudget.rung(sum.tolerance(), share, settings.scheme().value()));
  }

  private static LatticeTerms terms(
      SumRequest sum, ReducedCell cell, double tolerance, OperatorStore store) {
    Settings settings = sum.settings();
    Kernel kernel = settings.kernel().value();
    store.forgetIfChanged(kernel, sum.dimension(), cell.spacing());
    SeriesRows rows =
        new SeriesRows(new RealKernel(kernel, sum.dimension(), settings.derivatives()));
    return new LatticeTerms(
        rows.values(),
        settings.kernel().label(),
        cell,
        FAR_IMAGES * tolerance / DERIVATIVES[rows.order()],
        false,
        store,
        settings.workers());
  }

  /**
   * Plans the images; null if there are none.
   *
   * @param direct whether to sum all near images directly, and the rest as exactly as can be
   * @param open plans an open sum
   */
  @Nullable Images images(
      SumRequest sum,
      Passes own,
      boolean direct,
      OperatorStore store,
      Function<SumRequest, Passes> open) {
    ReducedCell cell = sum.cell();
    if (cell == null) {
      return null;
    }
    Settings settings = sum.settings();
    Geometry geometry = own.geometry();
    // Whatever tightened the tree's operators holds for the images too.
    SumRequest tight = sum.tightenedTo(own.operators().accuracy().orElse(sum.tolerance()));
    LatticeTerms terms = terms(sum, cell, direct ? 0 : tight.tolerance(), store);
    if (sum.sources().size() == 0 || sum.targets().size() == 0) {
      return null;
    }
    BoxPairs boxes = BoxPairs.of(terms, geometry.sources().axes(), geometry.targets().axes());
    double cutoff =
        direct
            ? Double.POSITIVE_INFINITY
            : Math.min(own.operators().cutoff(), boxes.green().cutoff(terms.accuracy()));
    List<double[]> shifts =
        cell.shifts(boxes.reach(), geometry.wraps() ? cell.adjoining() : new int[3]);
    NearImages near = null;
    if (!shifts.isEmpty()) {
      int nodes = direct ? 0 : CostModel.of(sum, own.twin()).nodes();
      StandIns standIns =
          new StandIns(
              tight,
              geometry,
              new StandIns.Wanted(cell, shifts, cutoff),
              BandOrders.of(own.kernel(), settings, store),
              nodes);
      near =
          new NearImages(
              standIns, open.apply(sum.part(standIns.points(), geometry.targets().points())));
    }
    return new Images(
        terms,
        near,
        new FarImages(boxes, own.kernel(), settings.workers()),
        NEUTRAL * settings.tolerance());
  }

  /**
   * The second sum that the adjoining images would take, found without any operator; none if the
   * lists hold them.
   */
  Optional<SumRequest> secondSum(SumRequest sum, Geometry own, BandOrders answers, int nodes) {
    ReducedCell cell = sum.cell();
    if (cell == null || own.wraps() || sum.sources().size() == 0 || sum.targets().size() == 0) {
      return Optional.empty();
    }
    List<double[]> shifts = cell.shifts(cell.adjoining(), new int[3]);
    StandIns standIns =
        new StandIns(
            sum, own, new StandIns.Wanted(cell, shifts, Double.POSITIVE_INFINITY), answers, nodes);
    return Optional.of(sum.part(standIns.points(), sum.targets()));
  }
}
