package org.fractalfmm.engine.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.KernelForms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.BandOrders;
import org.fractalfmm.engine.operators.OperatorStore;
import org.fractalfmm.engine.operators.TreeOperators;
import org.fractalfmm.engine.passes.Passes;
import org.fractalfmm.engine.periodic.PlannedSum;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;
import org.jspecify.annotations.Nullable;

/** From a kernel and points to the passes that sum them, stage by stage. */
public record Planner(
    KernelStage kernels, TreeStage trees, OperatorStage operators, PeriodicStage lattice) {
  /**
   * A problem's tree and lists, and the cost model that they were chosen by.
   *
   * @param images that of the second sum, if periodic images take one
   */
  public record Outline(Geometry geometry, Costs costs, @Nullable Outline images) {}

  public PlannedSum plan(SumRequest asked, OperatorStore store) {
    if (!asked.settings().hasFarField(asked.dimension())) {
      return direct(asked, store);
    }
    if (asked.cell() == null) {
      return new PlannedSum(open(asked, asked, trees::build, store), null);
    }
    // The lattice is studied while the tree is built, as each has steps for one thread alone.
    Costs prices = CostModel.of(asked, kernels.nearTwin(asked, kernels.realMatrix(asked)));
    Geometry[] geometry = new Geometry[1];
    SumRequest[] tightened = new SumRequest[1];
    List<Runnable> steps =
        List.of(
            () -> tightened[0] = lattice.tightened(asked, store),
            () -> geometry[0] = trees.build(asked, prices));
    asked.settings().workers().forEach(steps.size(), i -> steps.get(i).run());
    SumRequest sum = tightened[0];
    Passes own = open(sum, sum, (same, costs) -> geometry[0], store);
    Function<SumRequest, Passes> second =
        near -> open(near, sum, (part, costs) -> trees.beside(own.geometry(), part, costs), store);
    return new PlannedSum(own, lattice.images(sum, own, false, store, second));
  }

  /** Plans to sum every pair, with the exact kernel. */
  public PlannedSum direct(SumRequest sum, OperatorStore store) {
    Passes own = openDirect(sum);
    return new PlannedSum(own, lattice.images(sum, own, true, store, this::openDirect));
  }

  /** Plans one tree's sum, which may be a part of a whole. */
  private Passes open(
      SumRequest sum,
      SumRequest whole,
      BiFunction<SumRequest, Costs, Geometry> tree,
      OperatorStore store) {
    Settings settings = sum.settings();
    RealKernel kernel = kernels.realMatrix(sum);
    CostModel costs = CostModel.of(sum, kernels.nearTwin(sum, kernel));
    Geometry geometry = tree.apply(sum, costs);
    KernelForms forms = kernels.forms(sum, kernel, geometry, store);
    BandOrders orders = BandOrders.of(forms.exact(), settings, store);
    TreeOperators chosen = operators.choose(sum, whole, geometry, costs, orders);
    HeapFootprint.of(sum).requireRoomFor(chosen.levels());
    Passes passes = new Passes(geometry, chosen, forms, settings.workers());
    operators.refuseIfEndless(settings, passes, costs);
    return passes;
  }

  private Passes openDirect(SumRequest sum) {
    Geometry geometry = trees.oneLeaf(sum);
    RealKernel exact = kernels.verified(sum, kernels.realMatrix(sum), geometry);
    KernelForms forms = new KernelForms(exact, exact, exact);
    Workers workers = sum.settings().workers();
    return new Passes(geometry, TreeOperators.none(geometry, workers), forms, workers);
  }

  /** Whether {@link #direct} would end within minutes. */
  public boolean affordsDirect(SumRequest sum) {
    return CostModel.of(sum, kernels.realMatrix(sum))
        .affords((double) sum.copies() * sum.sources().size() * sum.targets().size());
  }

  /** The first stages of {@link #plan}, which build no operator. */
  public Outline outline(SumRequest sum) {
    Settings settings = sum.settings();
    RealKernel kernel = kernels.realMatrix(sum);
    CostModel costs = CostModel.of(sum, kernels.nearTwin(sum, kernel));
    Geometry geometry =
        settings.hasFarField(sum.dimension()) ? trees.build(sum, costs) : trees.oneLeaf(sum);
    BandOrders orders = BandOrders.of(kernel, settings, new OperatorStore());
    Optional<Outline> images =
        lattice
            .secondSum(sum, geometry, orders, costs.nodes())
            .map(
                second -> {
                  Costs ofSecond = CostModel.of(second, kernels.nearTwin(second, kernel));
                  return new Outline(trees.beside(geometry, second, ofSecond), ofSecond, null);
                });
    return new Outline(geometry, costs, images.orElse(null));
  }
}
