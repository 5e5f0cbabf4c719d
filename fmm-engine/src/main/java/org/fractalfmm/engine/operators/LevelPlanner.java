package org.fractalfmm.engine.operators;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.engine.kernel.KernelTail;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.LevelOperators.Route;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.fractalfmm.engine.settings.SumRequest;
import org.fractalfmm.tree.Tree;

/**
 * Gives each level its operators. The points ask for an accuracy and for floors, the kernel answers
 * with orders and M2L that hold for any pair, and a sample of the actual pairs confirms the 2-norm.
 *
 * @param whole the sum, or the one that it is a part of, whose results its errors count against
 */
public record LevelPlanner(
    SumRequest sum,
    SumRequest whole,
    Geometry geometry,
    CostModel costs,
    BandOrders orders,
    List<VListSummary> vLists) {

  /** This much tighter, even the worst term is within the 2-norm's share. */
  private static final double LARGEST_EXCESS = ErrorBudget.FAR_TERM / ErrorBudget.FAR_FIELD;

  public TreeOperators plan(ProgressMeter meter) {
    RealKernel kernel = orders.exact();
    SampledRows[] sample = new SampledRows[1];
    double[] cancellation = new double[1];
    List<Runnable> surveys =
        List.of(
            () -> sample[0] = new SampledRows(geometry, kernel),
            () -> cancellation[0] = Cancellation.factor(whole, kernel));
    sum.settings().workers().forEach(surveys.size(), i -> surveys.get(i).run());
    SampledRows rows = sample[0];
    double accuracy = ErrorBudget.rung(sum.tolerance(), cancellation[0], orders.scheme());
    TreeOperators first = operators(accuracy, rows, meter.part(0, 0.9));
    ActualPairs pairs = new ActualPairs(geometry, kernel, rows, sum.settings().workers());
    double excess = orders.fixed() ? 0 : pairs.excess(first, ErrorBudget.FAR_FIELD * accuracy);
    double tighter =
        ErrorBudget.rung(accuracy, 1 / Math.min(excess, LARGEST_EXCESS), orders.scheme());
    return tighter < accuracy ? operators(tighter, rows, meter.part(0.9, 1)) : first;
  }

  private TreeOperators operators(double accuracy, SampledRows rows, ProgressMeter meter) {
    Tree tree = geometry.tree();
    List<KernelTail> tails = orders.tails(geometry.span());
    List<Band> bands = new ArrayList<>();
    for (VListSummary lists : vLists) {
      // The floors divide the share of the tails evenly among the levels.
      double pairs = Math.max((double) lists.pointPairs(), 1) * vLists.size();
      bands.add(Band.of(tree.width(lists.level()), accuracy, tails, q -> rows.minorTerm(q, pairs)));
    }
    double allPairs =
        (double) sum.sources().size() * sum.targets().size() * geometry.tiling().images().length;
    Band widest = Band.of(geometry.span(), accuracy, tails, q -> rows.minorTerm(q, allPairs));
    List<LevelOrder> needs = LevelOrder.of(bands, firstSeparated(tree), orders);
    List<LevelOperators> levels = new ArrayList<>();
    for (int level = 0, count = vLists.size(); level < count; level++) {
      levels.add(level(level, needs, meter.part((double) level / count, (level + 1.0) / count)));
    }
    return new TreeOperators(levels, widest.cutoff(tails), bands);
  }

  /** The first level that has a V-list, or a leaf and so perhaps a W- or an X-list. */
  private int firstSeparated(Tree tree) {
    int cell = 1;
    while (!tree.isLeaf(cell) && vLists.get(tree.level(cell)).cellPairs() == 0) {
      cell++;
    }
    return tree.level(cell);
  }

  private LevelOperators level(int level, List<LevelOrder> needs, ProgressMeter meter) {
    LevelOrder need = needs.get(level);
    Route route = route(level, needs);
    M2lOperators m2l = null;
    if (route == Route.M2L) {
      Workers workers = meter.creeping(sum.settings().workers());
      Optional<M2lOperators> model = orders.m2l(need.model(), need.order(), workers);
      m2l = model.flatMap(built -> built.times(need.factors())).orElse(null);
      route = m2l == null ? Route.UNRESOLVED : route;
    }
    int order = m2l == null ? need.order() : m2l.order();
    Basis basis = order == 0 ? null : orders.basis(order);
    return new LevelOperators(vLists.get(level), route, order, basis, m2l, need.smoothFrom());
  }

  private Route route(int level, List<LevelOrder> needs) {
    LevelOrder need = needs.get(level);
    if (vLists.get(level).cellPairs() == 0 || need.own() == BandOrders.NEGLIGIBLE) {
      return Route.NOTHING;
    }
    if (need.own() == BandOrders.UNRESOLVED) {
      return Route.UNRESOLVED;
    }
    // Levels that share operators repay them together.
    double gain = -CostModel.building(sum, orders.exact(), orders.basis(need.order()));
    for (VListSummary lists : vLists) {
      LevelOrder other = needs.get(lists.level());
      boolean shares = other.model().equals(need.model()) && other.order() == need.order();
      gain += shares ? costs.savedByM2l(lists) : 0;
    }
    boolean free = sum.settings().strategy().value().followsCosts() && !orders.fixed();
    return free && gain < 0 ? Route.FEW_PAIRS : Route.M2L;
  }
}
