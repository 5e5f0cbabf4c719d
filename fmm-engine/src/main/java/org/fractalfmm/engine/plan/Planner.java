package org.fractalfmm.engine.plan;

import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.KernelForms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.LevelPlanner;
import org.fractalfmm.engine.passes.Passes;
import org.fractalfmm.engine.settings.SumRequest;

/** From a kernel and points to the passes that sum them, stage by stage. */
public final class Planner {
  /** A problem's tree and lists, and the cost model that they were chosen by. */
  public record Outline(Geometry geometry, Costs costs) {}

  private final KernelStage kernels;
  private final TreeStage trees;
  private final OperatorStage operators;

  public Planner(KernelStage kernels, TreeStage trees, OperatorStage operators) {
    this.kernels = kernels;
    this.trees = trees;
    this.operators = operators;
  }

  public Passes plan(SumRequest sum) {
    RealKernel kernel = kernels.realMatrix(sum);
    if (!sum.settings().hasFarField(sum.dimension())) {
      return direct(sum);
    }
    CostModel costs = CostModel.of(sum, kernels.nearTwin(sum, kernel));
    Geometry geometry = trees.build(sum, costs);
    sum.settings().progress().update("plan", 0.4);
    KernelForms forms = kernels.forms(sum, kernel, geometry);
    LevelPlanner.Levels levels = operators.choose(sum, forms.far(), geometry, costs);
    HeapFootprint.of(sum).requireRoomFor(levels.levels());
    sum.settings().progress().update("plan", 0.9);
    return new Passes(geometry, levels, forms, sum.settings().workers());
  }

  /** Plans to sum every pair, with the exact kernel. */
  public Passes direct(SumRequest sum) {
    Geometry geometry = trees.oneLeaf(sum);
    RealKernel exact = kernels.verified(sum, kernels.realMatrix(sum), geometry);
    KernelForms forms = new KernelForms(exact, exact, exact);
    return new Passes(geometry, operators.none(sum, geometry), forms, sum.settings().workers());
  }

  /** Whether {@link #direct} would end within minutes. */
  public boolean affordsDirect(SumRequest sum) {
    return CostModel.of(sum, kernels.realMatrix(sum))
        .affords((double) sum.sources().size() * sum.targets().size());
  }

  /** The first stages of {@link #plan}, which build no operator. */
  public Outline outline(SumRequest sum) {
    Costs costs = CostModel.of(sum, kernels.nearTwin(sum, kernels.realMatrix(sum)));
    boolean divided = sum.settings().hasFarField(sum.dimension());
    return new Outline(divided ? trees.build(sum, costs) : trees.oneLeaf(sum), costs);
  }
}
