package org.fractalfmm.engine.operators;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.engine.kernel.KernelTail;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.LevelOperators.Route;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.fractalfmm.engine.settings.SumRequest;

/**
 * Gives each level its operators. The points ask for an accuracy and for floors, the kernel answers
 * with orders and M2L that hold for any pair, and a sample of the actual pairs confirms the 2-norm.
 */
public final class LevelPlanner {

  /** This much tighter, even the worst term is within the 2-norm's share. */
  private static final double LARGEST_EXCESS = ErrorBudget.FAR_TERM / ErrorBudget.FAR_FIELD;

  private final SumRequest sum;
  private final Geometry geometry;
  private final RealKernel kernel;
  private final CostModel costs;
  private final Workers workers;
  private final BandOrders orders;
  private final KernelTail tail;
  private final SampledRows rows;
  private final List<VListSummary> vLists;

  public LevelPlanner(
      SumRequest sum, Geometry geometry, RealKernel kernel, CostModel costs, OperatorStore store) {
    this.sum = sum;
    this.geometry = geometry;
    this.kernel = kernel;
    this.costs = costs;
    workers = sum.settings().workers();
    orders = new BandOrders(kernel, sum.settings().scheme().value(), sum.settings().order(), store);
    double root = geometry.tree().width(0);
    tail =
        orders.stored(List.of("tail", root), () -> new KernelTail(kernel, root), KernelTail::bytes);
    rows = new SampledRows(geometry, kernel);
    vLists = VListSummary.byLevel(geometry, workers);
  }

  public TreeOperators plan(ProgressMeter meter) {
    Scheme scheme = sum.settings().scheme().value();
    double accuracy = ErrorBudget.rung(sum.tolerance(), Cancellation.factor(sum, kernel), scheme);
    List<Band> bands = bands(accuracy);
    List<LevelOperators> levels = operators(bands, meter.part(0, 0.9));
    ActualPairs pairs = new ActualPairs(geometry, kernel, rows, workers);
    double limit = ErrorBudget.FAR_FIELD * accuracy;
    double excess = orders.fixed() ? 0 : pairs.excess(levels, bands, limit);
    double tighter = ErrorBudget.rung(accuracy, 1 / Math.min(excess, LARGEST_EXCESS), scheme);
    if (tighter < accuracy) {
      bands = bands(tighter);
      levels = operators(bands, meter.part(0.9, 1));
    }
    double allPairs = (double) sum.sources().size() * sum.targets().size();
    return new TreeOperators(levels, tail.cutoff(band(0, tighter, allPairs).negligible()), bands);
  }

  /** By level. The floors divide the share of the tails evenly among the levels. */
  private List<Band> bands(double accuracy) {
    List<Band> bands = new ArrayList<>();
    for (VListSummary lists : vLists) {
      bands.add(
          band(lists.level(), accuracy, Math.max(lists.totalPointPairs(), 1) * vLists.size()));
    }
    return bands;
  }

  private Band band(int level, double accuracy, double pairs) {
    double width = geometry.tree().width(level);
    return Band.of(width, accuracy, tail, kernel.quantities(), q -> rows.minorTerm(q, pairs));
  }

  private List<LevelOperators> operators(List<Band> bands, ProgressMeter meter) {
    int first = VListSummary.firstSeparated(vLists, geometry.tree());
    List<LevelOrder> needs = LevelOrder.of(bands, first, orders);
    // Levels that share operators repay them together.
    Map<List<?>, Double> savings = new HashMap<>();
    for (VListSummary lists : vLists) {
      double pairs = Partners.pairsWithoutM2l(geometry, lists, costs.nodes());
      double saved = costs.savedByM2l(pairs, lists.cellPairs());
      savings.merge(needs.get(lists.level()).operators(), saved, Double::sum);
    }
    List<LevelOperators> levels = new ArrayList<>();
    for (VListSummary lists : vLists) {
      LevelOrder need = needs.get(lists.level());
      double share = 1.0 / vLists.size();
      ProgressMeter part = meter.part(lists.level() * share, (lists.level() + 1) * share);
      levels.add(level(lists, need, savings.getOrDefault(need.operators(), 0.0), part));
    }
    return List.copyOf(levels);
  }

  private LevelOperators level(
      VListSummary lists, LevelOrder need, double saving, ProgressMeter meter) {
    int order = need.order();
    Route route = route(lists, need, saving);
    M2lOperators m2l = null;
    if (route == Route.M2L) {
      m2l =
          orders
              .m2l(need.model(), order, meter.creeping(workers))
              .flatMap(built -> built.times(need.factors()))
              .orElse(null);
      route = m2l == null ? Route.UNRESOLVED : route;
      order = m2l == null ? order : m2l.order();
    }
    Basis basis = order == 0 ? null : orders.basis(order);
    return new LevelOperators(lists, route, order, basis, m2l, need.smoothFrom());
  }

  private Route route(VListSummary lists, LevelOrder need, double saving) {
    if (lists.cellPairs() == 0 || need.own() == BandOrders.NEGLIGIBLE) {
      return Route.NOTHING;
    }
    if (need.own() == BandOrders.UNRESOLVED) {
      return Route.UNRESOLVED;
    }
    boolean free = sum.settings().strategy().value().allowsDirectLevels() && !orders.fixed();
    return free && saving < costs.building(orders.basis(need.order()))
        ? Route.FEW_PAIRS
        : Route.M2L;
  }
}
