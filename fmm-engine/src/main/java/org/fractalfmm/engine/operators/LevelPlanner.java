package org.fractalfmm.engine.operators;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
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
import org.fractalfmm.tree.Tree;

/**
 * Gives each level its operators. The points ask for an accuracy and for floors, the kernel answers
 * with orders and M2L that hold for any pair, and a sample of the actual pairs confirms the 2-norm.
 */
public final class LevelPlanner {

  /** Then even the worst pair of the design is within the 2-norm's share: 3^3 exceeds 10 / 0.6. */
  private static final int MOST_RUNGS_DOWN = 3;

  private final SumRequest sum;
  private final Geometry geometry;
  private final RealKernel kernel;
  private final CostModel costs;
  private final Workers workers;
  private final BandOrders orders;
  private final KernelTail tail;
  private final Supplier<MatrixNorms> norms;
  private final List<VListSummary> vLists = new ArrayList<>();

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
    norms = Suppliers.memoize(() -> new MatrixNorms(geometry, kernel, workers));
    for (int level = 0; level <= geometry.tree().depth(); level++) {
      vLists.add(VListSummary.of(geometry, level, workers));
    }
  }

  public TreeOperators plan(ProgressMeter meter) {
    Scheme scheme = sum.settings().scheme().value();
    double accuracy = ErrorBudget.rung(sum.tolerance(), Cancellation.factor(sum, kernel), scheme);
    List<Band> bands = bands(accuracy);
    List<LevelOperators> levels = operators(bands, meter.part(0, 0.9));
    double excess =
        orders.fixed()
            ? 0
            : new ActualPairs(geometry, kernel, workers)
                .excess(levels, bands, ErrorBudget.FAR_FIELD * accuracy);
    double tighter =
        ErrorBudget.rung(
            accuracy, Math.max(1 / excess, Math.pow(ErrorBudget.RUNG, -MOST_RUNGS_DOWN)), scheme);
    if (tighter < accuracy) {
      bands = bands(tighter);
      levels = operators(bands, meter.part(0.9, 1));
    }
    double[] floors = new double[kernel.quantities()];
    for (Band band : bands) {
      Arrays.setAll(floors, q -> Math.max(floors[q], band.floors().get(q)));
    }
    double allPairs = (double) sum.sources().size() * sum.targets().size();
    return new TreeOperators(levels, tail.cutoff(band(0, tighter, allPairs).negligible()), floors);
  }

  /** By level. The floors divide the share of the tails evenly among the levels. */
  private List<Band> bands(double accuracy) {
    return vLists.stream()
        .map(
            level ->
                band(level.level(), accuracy, Math.max(level.totalPointPairs(), 1) * vLists.size()))
        .toList();
  }

  private Band band(int level, double accuracy, double pairs) {
    return Band.of(
        geometry.tree().width(level),
        accuracy,
        tail,
        kernel.quantities(),
        q -> norms.get().minorEntry(q, pairs));
  }

  private List<LevelOperators> operators(List<Band> bands, ProgressMeter meter) {
    int first = firstSeparated();
    boolean homogeneous = kernel.kernel().homogeneity().isPresent();
    List<LevelOrder> needs =
        LevelOrder.of(bands.subList(first, bands.size()), first, homogeneous, orders);
    Map<List<?>, Double> savings = new HashMap<>();
    for (int i = 0; i < needs.size(); i++) {
      VListSummary lists = vLists.get(first + i);
      savings.merge(
          List.of(needs.get(i).model(), needs.get(i).order()),
          costs.savedByM2l(
              Partners.pairsWithoutM2l(geometry, lists, costs.nodes()), lists.cellPairs()),
          Double::sum);
    }
    List<LevelOperators> levels =
        new ArrayList<>(vLists.subList(0, first).stream().map(LevelOperators::empty).toList());
    for (int i = 0; i < needs.size(); i++) {
      LevelOrder need = needs.get(i);
      double saving = savings.getOrDefault(List.of(need.model(), need.order()), 0.0);
      levels.add(
          level(
              vLists.get(first + i),
              need,
              saving,
              meter.part((double) i / needs.size(), (i + 1.0) / needs.size())));
    }
    return List.copyOf(levels);
  }

  /** The first level that has a V-list, or a leaf and so perhaps a W- or an X-list. */
  private int firstSeparated() {
    Tree tree = geometry.tree();
    int cell = 1;
    while (!tree.isLeaf(cell) && vLists.get(tree.level(cell)).cellPairs() == 0) {
      cell++;
    }
    return tree.level(cell);
  }

  private LevelOperators level(
      VListSummary lists, LevelOrder need, double saving, ProgressMeter meter) {
    Basis basis = need.order() == 0 ? null : orders.basis(need.order());
    Route route = Route.UNRESOLVED;
    if (lists.cellPairs() == 0 || need.own() == BandOrders.NEGLIGIBLE) {
      route = Route.NOTHING;
    } else if (basis != null && need.own() > 0) {
      if (sum.settings().strategy().value().allowsDirectLevels()
          && !orders.fixed()
          && saving < costs.building(basis)) {
        route = Route.FEW_PAIRS;
      } else {
        Optional<M2lOperators> built =
            new M2lBuilder(orders, workers)
                .build(need.model(), need.order(), meter)
                .map(m2l -> m2l.times(need.factors()))
                .filter(m2l -> M2lOperators.inRange(m2l.units()));
        if (built.isPresent()) {
          M2lOperators m2l = built.get();
          return new LevelOperators(
              lists, Route.M2L, m2l.order(), m2l.basis(), m2l, need.smoothFrom());
        }
      }
    }
    return new LevelOperators(lists, route, need.order(), basis, null, need.smoothFrom());
  }
}
