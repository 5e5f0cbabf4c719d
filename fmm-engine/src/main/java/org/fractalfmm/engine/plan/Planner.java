package org.fractalfmm.engine.plan;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.api.strategy.Strategy;
import org.fractalfmm.engine.accuracy.Conditioning;
import org.fractalfmm.engine.accuracy.CostModel;
import org.fractalfmm.engine.accuracy.LevelPlanner;
import org.fractalfmm.engine.direct.NearField;
import org.fractalfmm.engine.far.FarField;
import org.fractalfmm.engine.kernel.Declarations;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.layout.Layout;
import org.fractalfmm.engine.layout.Level;
import org.fractalfmm.engine.layout.Partners;
import org.fractalfmm.tree.Tree;

/** From points to an operator: tree, lists, orders, and the two fields. */
public final class Planner {
  /** The share of the tolerance that a kernel's faster twin may use up in the near field. */
  private static final double KERNEL_SHARE = 0.25;

  /** Likewise in the far field, where charges at nodes cancel and so magnify its errors. */
  private static final double FAR_KERNEL_SHARE = 1e-3;

  /** Five minutes of one core, in the cost model's nanoseconds. More is not begun unasked. */
  private static final double LONGEST_DIRECT_SUM = 3e11;

  /** The check would use the same differences, so it could not see their error. */
  private static final double TIGHTEST_BY_DIFFERENCES = 1e-10;

  /** A problem's tree and lists, and the cost model that they were chosen by. */
  public record Outline(Layout layout, Costs costs) {}

  private final Kernel kernel;
  private final Scheme scheme;
  private final Strategy strategy;
  private final Settings settings;
  private final Workers workers;

  @Inject
  Planner(Kernel kernel, Scheme scheme, Strategy strategy, Settings settings, Workers workers) {
    this.kernel = kernel;
    this.scheme = scheme;
    this.strategy = strategy;
    this.settings = settings;
    this.workers = workers;
  }

  /** Plans for a tolerance, which may be tighter than the user's. */
  public Operator plan(Points sources, Points targets, double tolerance) {
    RealKernel exact = realKernel(sources, targets);
    if (!hasFarField(sources)) {
      return direct(sources, targets);
    }
    RealKernel fast = exact.approximate(KERNEL_SHARE * tolerance);
    CostModel costs = costs(fast, sources, targets, tolerance);
    Layout layout = layout(sources, targets, costs);
    settings.progress().update("plan", 0.4);
    exact = checked(exact, layout);
    fast = within(fast, layout);
    if (layout.tree().size() == 1) {
      return oneLeaf(layout, exact, fast);
    }
    RealKernel nearlyExact = within(exact.approximate(FAR_KERNEL_SHARE * tolerance), layout);
    LevelPlanner.Outcome outcome =
        new LevelPlanner(layout, nearlyExact, scheme, tolerance, settings.order(), costs, workers)
            .plan(level -> refuseIfEndless(level, layout.tree(), costs));
    Footprint.of(settings, sources, targets)
        .require(Math.min(settings.rightHandSides(), CostModel.MOST_SIDES), outcome.levels());
    settings.progress().update("plan", 0.9);

    return new Operator(
        layout,
        outcome,
        exact,
        new FarField(layout, outcome.levels(), nearlyExact, workers),
        new NearField(layout, outcome.levels(), fast, workers),
        workers);
  }

  /** The first steps of {@link #plan}, which build no operator. */
  public Outline outline(Points sources, Points targets) {
    double tolerance = settings.tolerance();
    RealKernel fast = realKernel(sources, targets).approximate(KERNEL_SHARE * tolerance);
    Costs costs = costs(fast, sources, targets, tolerance);
    return new Outline(
        hasFarField(sources)
            ? layout(sources, targets, costs)
            : Layout.of(sources, targets, cell -> false, workers),
        costs);
  }

  /** Whether the scheme has expansions. If so, it must offer the order and the tolerance. */
  private boolean hasFarField(Points sources) {
    int maxOrder = scheme.maxOrder(sources.dimension());
    if (maxOrder == 0) {
      return false;
    }
    if (settings.order().orElse(0) > maxOrder) {
      throw new BadInputException(
          "the order is %s, but the scheme %s goes up to %s here"
              .formatted(settings.order().getAsInt(), settings.scheme().label(), maxOrder));
    }
    if (settings.tolerance() < scheme.minTolerance()) {
      throw new ToleranceException(
          "the scheme %s holds tolerances down to %s, not %s: choose another scheme"
              .formatted(settings.scheme().label(), scheme.minTolerance(), settings.tolerance()));
    }
    return true;
  }

  private Layout layout(Points sources, Points targets, Costs costs) {
    Strategy tuned = strategy.tunedFor(new PointSurvey(sources, targets, costs));
    return Layout.of(sources, targets, tuned, workers);
  }

  /** Whether {@link #direct} would end within minutes. */
  public boolean affordsDirect(Points sources, Points targets) {
    CostModel costs = costs(realKernel(sources, targets), sources, targets, settings.tolerance());
    return costs.pair() * sources.size() * targets.size() <= LONGEST_DIRECT_SUM;
  }

  /** Plans to sum every pair. */
  public Operator direct(Points sources, Points targets) {
    Layout layout = Layout.of(sources, targets, cell -> false, workers);
    RealKernel exact = checked(realKernel(sources, targets), layout);
    return oneLeaf(layout, exact, exact);
  }

  private Operator oneLeaf(Layout layout, RealKernel exact, RealKernel near) {
    List<Level> levels =
        List.of(new Level(Partners.of(layout, 0, workers), null, null, false, false));
    return new Operator(
        layout,
        new LevelPlanner.Outcome(levels, 0),
        exact,
        new FarField(layout, levels, exact, workers),
        new NearField(layout, levels, near, workers),
        workers);
  }

  private RealKernel realKernel(Points sources, Points targets) {
    if (sources.dimension() != targets.dimension()) {
      throw new BadInputException(
          "the sources have %s coordinates but the targets have %s"
              .formatted(sources.dimension(), targets.dimension()));
    }
    RealKernel real = new RealKernel(kernel, sources.dimension(), settings.gradient());
    if (real.differenced() && settings.tolerance() < TIGHTEST_BY_DIFFERENCES) {
      throw new ToleranceException(
          "the kernel %s has no formula for its gradient, and differences hold tolerances down to %s: loosen the tolerance, or add the formula"
              .formatted(settings.kernel().label(), TIGHTEST_BY_DIFFERENCES));
    }
    return real;
  }

  @SuppressWarnings("ReferenceEquality") // One object for both is how callers say so.
  private CostModel costs(RealKernel real, Points sources, Points targets, double tolerance) {
    return new CostModel(
        real,
        sources == targets && real.mirrored(),
        settings.rightHandSides(),
        scheme,
        tolerance,
        settings.order());
  }

  private static RealKernel within(RealKernel real, Layout layout) {
    return real.within(layout.tree().width(0), layout.wellSpaced());
  }

  private RealKernel checked(RealKernel real, Layout layout) {
    Tree tree = layout.tree();
    RealKernel bounded = within(real, layout);
    Declarations.check(
        bounded,
        settings.kernel().label(),
        Math.max(Double.MIN_NORMAL, tree.width(tree.depth()) / 100),
        tree.width(0));
    if (Conditioning.spoils(layout, bounded, settings.tolerance())) {
      throw new ToleranceException(
          "the kernel %s varies so fast at these distances that their rounding alone exceeds the tolerance: check the units of its parameters and of the coordinates, or loosen the tolerance"
              .formatted(settings.kernel().label()));
    }
    return bounded;
  }

  private void refuseIfEndless(Partners level, Tree tree, Costs costs) {
    double pairs = level.totalPointPairs();
    if (pairs * costs.pair() > LONGEST_DIRECT_SUM) {
      throw new ToleranceException(
          String.format(
              Locale.ROOT,
              "the kernel %s oscillates, has a kink or decays too sharply for the scheme %s to resolve it between cells of width %.3g, and summing those %.1e pairs directly would take long: loosen the tolerance, or choose the scheme direct and wait",
              settings.kernel().label(),
              settings.scheme().label(),
              tree.width(level.level()),
              pairs));
    }
  }
}
