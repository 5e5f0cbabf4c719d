package org.fractalfmm.engine;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Progress;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.api.strategy.Strategy;
import org.fractalfmm.engine.inspect.Inspection;
import org.fractalfmm.engine.plan.Choice;
import org.fractalfmm.engine.plan.Footprint;
import org.fractalfmm.engine.plan.RunModule;
import org.fractalfmm.engine.plan.Settings;
import org.fractalfmm.numerics.Backend;

/**
 * The entry point: an immutable choice of kernel and settings, from which plans are made.
 *
 * <pre>{@code
 * Plan plan = Fmm.kernel("yukawa:kappa=2").tolerance(1e-6).plan(sources, targets);
 * double[] u = plan.apply(charges);
 * }</pre>
 *
 * <p>Every method throws {@link BadInputException} at once for a name or value that is not valid.
 */
public final class Fmm {
  private static final int MOST_THREADS = 1024;

  private final Plugins plugins;
  private final Choice<Kernel> kernel;
  private Choice<Scheme> scheme;
  private Choice<Strategy> strategy;
  private double tolerance = 1e-6;
  private boolean gradient;
  private OptionalInt order = OptionalInt.empty();
  private int rightHandSides = 1;
  private int threads = Runtime.getRuntime().availableProcessors();

  private Progress progress = Progress.NONE;

  private Fmm(
      Plugins plugins, Choice<Kernel> kernel, Choice<Scheme> scheme, Choice<Strategy> strategy) {
    this.plugins = plugins;
    this.kernel = kernel;
    this.scheme = scheme;
    this.strategy = strategy;
  }

  /** Starts from a kernel's spec, such as "laplace" or "yukawa:kappa=2". */
  public static Fmm kernel(String spec) {
    return kernel(spec, Plugins.builtIn());
  }

  /** As {@link #kernel(String)}, with this and all later names looked up in the given plugins. */
  public static Fmm kernel(String spec, Plugins plugins) {
    return withDefaults(plugins, plugins.chooseKernel(spec));
  }

  /** Starts from a kernel of your own. */
  public static Fmm kernel(Kernel kernel) {
    return withDefaults(Plugins.builtIn(), new Choice<>("custom", kernel));
  }

  private static Fmm withDefaults(Plugins plugins, Choice<Kernel> kernel) {
    return new Fmm(plugins, kernel, plugins.scheme("chebyshev"), plugins.strategy("auto"));
  }

  /**
   * The relative error in the 2-norm, of values and of gradients: 1e-2 to 1e-12; 1e-6 unless set.
   */
  public Fmm tolerance(double value) {
    if (!(value >= 1e-12 && value <= 1e-2)) {
      throw new BadInputException("the tolerance is " + value + ", but must be from 1e-12 to 1e-2");
    }
    return changed(copy -> copy.tolerance = value);
  }

  /** Whether each value is followed by its derivatives at the target. */
  public Fmm gradient(boolean wanted) {
    return changed(copy -> copy.gradient = wanted);
  }

  /** The low-rank scheme's spec; "chebyshev" unless set. */
  public Fmm scheme(String spec) {
    return changed(copy -> copy.scheme = plugins.scheme(spec));
  }

  /** The subdivision strategy's spec; "auto" unless set. */
  public Fmm strategy(String spec) {
    return changed(copy -> copy.strategy = plugins.strategy(spec));
  }

  /** Fixes the nodes along an axis. The tolerance then no longer chooses them. */
  public Fmm order(int nodes) {
    if (nodes < 1) {
      throw new BadInputException("the order is " + nodes + ", but must be at least 1");
    }
    return changed(copy -> copy.order = OptionalInt.of(nodes));
  }

  /**
   * How many right-hand sides an apply will take, so that the tree suits them. Any number works.
   */
  public Fmm rightHandSides(int count) {
    if (count < 1) {
      throw new BadInputException(
          "the number of right-hand sides is " + count + ", but must be at least 1");
    }
    return changed(copy -> copy.rightHandSides = count);
  }

  /** The threads to use, which change no bit of a result; all processors unless set. */
  public Fmm threads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new BadInputException(
          "the number of threads is " + count + ", but must be from 1 to " + MOST_THREADS);
    }
    return changed(copy -> copy.threads = count);
  }

  /** The listener that hears how far each plan, apply and check has come. */
  public Fmm progress(Progress listener) {
    return changed(copy -> copy.progress = listener);
  }

  public Shape shape() {
    return kernel.value().shape();
  }

  /** Plans the sums at the sources themselves. */
  public Plan plan(Points points) {
    return plan(points, points);
  }

  /**
   * Plans the sums at other targets.
   *
   * @throws org.fractalfmm.api.ToleranceException if the scheme cannot resolve the kernel and
   *     direct sums would be long
   */
  public Plan plan(Points sources, Points targets) {
    return Plan.of(
        settings(),
        sources,
        targets,
        () -> RunModule.planner(settings()).plan(sources, targets, tolerance));
  }

  /**
   * Plans, applies, and measures the error against direct sums. If it misses the tolerance, as
   * charges that cancel can make it, the plan is tightened or replaced by direct sums.
   *
   * @param charges one array for each right-hand side
   * @throws org.fractalfmm.api.ToleranceException if the tolerance is out of reach
   */
  public Evaluation evaluate(Points sources, Points targets, List<double[]> charges) {
    return Evaluation.of(
        rightHandSides(Math.max(rightHandSides, charges.size())).settings(),
        sources,
        targets,
        charges);
  }

  /** The tree and its predicted cost. For the command line only: its type is not exported. */
  @SuppressWarnings("exports")
  public Inspection inspect(Points sources, Points targets) {
    return Footprint.of(settings(), sources, targets)
        .within(0, () -> new Inspection(settings(), sources, targets));
  }

  /** Loads the engine. Call it on a spare thread while the input is read, or not at all. */
  public void prepare() {
    RunModule.planner(settings());
    Backend.best();
  }

  private Settings settings() {
    return new Settings(
        kernel, scheme, strategy, tolerance, gradient, order, rightHandSides, threads, progress);
  }

  private Fmm changed(Consumer<Fmm> change) {
    Fmm copy = new Fmm(plugins, kernel, scheme, strategy);
    copy.tolerance = tolerance;
    copy.gradient = gradient;
    copy.order = order;
    copy.rightHandSides = rightHandSides;
    copy.threads = threads;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }
}
