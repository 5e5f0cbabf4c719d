package org.fractalfmm.engine;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Lattice;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Progress;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.api.strategy.Strategy;
import org.fractalfmm.engine.inspect.Inspection;
import org.fractalfmm.engine.operators.OperatorStore;
import org.fractalfmm.engine.plan.HeapFootprint;
import org.fractalfmm.engine.runtime.Threads;
import org.fractalfmm.engine.settings.ChosenPlugin;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;
import org.fractalfmm.numerics.Backend;

/**
 * The entry point: an immutable choice of kernel and settings, from which plans are made. Each
 * setter returns a new object, and any thread may use one. Keep it while the points move: it and
 * its copies store the operators that they build, so a later plan costs little more than its tree.
 *
 * <pre>{@code
 * Plan plan = Fmm.kernel("yukawa:kappa=2").tolerance(1e-6).plan(sources, targets);
 * double[] u = plan.apply(charges);
 * }</pre>
 */
public final class Fmm {
  private static final int MOST_THREADS = 1024;

  /** The name that reports give to an object of the user's own. */
  private static final String CUSTOM = "custom";

  private final Plugins plugins;
  private final Settings settings;
  private final OperatorStore store;

  private Fmm(Plugins plugins, Settings settings, OperatorStore store) {
    this.store = store;
    this.plugins = plugins;
    this.settings = settings;
  }

  /**
   * Starts from a kernel among the {@linkplain Plugins#builtIn built-in plugins}.
   *
   * @param spec the kernel's name and parameters, such as "laplace" or "yukawa:kappa=2"
   * @return that kernel with the default settings
   * @throws BadInputException if the name or a parameter is not valid
   */
  public static Fmm kernel(String spec) {
    return kernel(spec, Plugins.builtIn());
  }

  /**
   * Starts from a kernel among the given plugins.
   *
   * @param spec the kernel's name and parameters
   * @param plugins where this name, and those of the scheme and the strategy, are looked up
   * @return that kernel with the default settings
   * @throws BadInputException if the name or a parameter is not valid
   */
  public static Fmm kernel(String spec, Plugins plugins) {
    return withDefaults(plugins, plugins.chooseKernel(spec));
  }

  /**
   * Starts from a kernel of your own: {@code Fmm.kernel((RadialKernel) r -> Math.exp(-r))}.
   *
   * @param kernel the kernel, which reports call "custom"
   * @return that kernel with the default settings
   */
  public static Fmm kernel(Kernel kernel) {
    return withDefaults(Plugins.builtIn(), new ChosenPlugin<>(CUSTOM, kernel));
  }

  private static Fmm withDefaults(Plugins plugins, ChosenPlugin<Kernel> kernel) {
    return new Fmm(
        plugins,
        Settings.defaults(
            kernel, plugins.chooseScheme("chebyshev"), plugins.chooseStrategy("auto")),
        new OperatorStore());
  }

  /**
   * Sets the relative error in the 2-norm, of values and of each order of derivative. The default
   * is 1e-6.
   *
   * @param value from 1e-12 to 1e-2
   * @return a copy with that tolerance
   * @throws BadInputException if the value is outside that range
   */
  public Fmm tolerance(double value) {
    if (!(value >= 1e-12 && value <= 1e-2)) {
      throw new BadInputException("the tolerance is " + value + ", but must be from 1e-12 to 1e-2");
    }
    return with(next -> next.tolerance = value);
  }

  /**
   * Sets whether each value is followed by its derivatives at the target. By default it is not.
   *
   * @param wanted true for gradients
   * @return a copy with that choice
   */
  public Fmm gradient(boolean wanted) {
    return with(next -> next.gradient = wanted);
  }

  /**
   * Sets whether each value is followed by its gradient, and then by its second derivatives: xx,
   * yy, zz, xy, xz, yz in space, and xx, yy, xy in the plane. By default it is not.
   *
   * @param wanted true for Hessians, which come with gradients whatever {@link #gradient} says
   * @return a copy with that choice
   */
  public Fmm hessian(boolean wanted) {
    return with(next -> next.hessian = wanted);
  }

  /**
   * Sets how the kernel measures distances. Derivatives stay along your own coordinates. By default
   * the kernel takes the coordinates as they are.
   *
   * @param map an anisotropy, or the geographic transform
   * @return a copy with that transform; planning refuses points of a dimension that does not suit
   *     it
   */
  public Fmm transform(Transform map) {
    return with(next -> next.transform = map);
  }

  /**
   * Makes the sum periodic: every source also acts from each of its images, and a point skips only
   * itself. A sum that converges absolutely is that sum. For 1/r and its like, a lattice that spans
   * all axes gives the Green's function of mean zero. With fewer axes their charges must add up to
   * zero. By default the sum is open.
   *
   * @param lattice the vectors by which the sources repeat; points may lie outside their cell
   * @return a copy with that lattice; planning refuses a kernel that grows or is an undamped wave
   */
  public Fmm periodic(Lattice lattice) {
    return with(next -> next.lattice = Optional.of(lattice));
  }

  /**
   * Chooses the low-rank scheme by name. The default is "chebyshev".
   *
   * @param spec the scheme's name and parameters; "direct" sums every pair
   * @return a copy with that scheme
   * @throws BadInputException if the name or a parameter is not valid
   */
  public Fmm scheme(String spec) {
    return with(next -> next.scheme = plugins.chooseScheme(spec));
  }

  /**
   * Chooses a low-rank scheme of your own.
   *
   * @param scheme the scheme, which reports call "custom"
   * @return a copy with that scheme
   */
  public Fmm scheme(Scheme scheme) {
    return with(next -> next.scheme = new ChosenPlugin<>(CUSTOM, scheme));
  }

  /**
   * Chooses the subdivision strategy by name. The default is "auto".
   *
   * @param spec the strategy's name and parameters, such as "single-threshold:threshold=100"
   * @return a copy with that strategy
   * @throws BadInputException if the name or a parameter is not valid
   */
  public Fmm strategy(String spec) {
    return with(next -> next.strategy = plugins.chooseStrategy(spec));
  }

  /**
   * Chooses a subdivision strategy of your own: {@code fmm.strategy(cell -> cell.points() > 100)}.
   *
   * @param strategy the strategy, which reports call "custom"
   * @return a copy with that strategy
   */
  public Fmm strategy(Strategy strategy) {
    return with(next -> next.strategy = new ChosenPlugin<>(CUSTOM, strategy));
  }

  /**
   * Fixes the order of the expansions, which otherwise follows from the tolerance.
   *
   * @param nodes the nodes along each axis of a cell
   * @return a copy with that order
   * @throws BadInputException if it is below 1; planning refuses one above the scheme's highest
   */
  public Fmm order(int nodes) {
    requirePositive("the order", nodes);
    return with(next -> next.order = OptionalInt.of(nodes));
  }

  /**
   * Says how many right-hand sides an apply will take, so that the tree suits them. A plan still
   * takes any number. The default is 1.
   *
   * @param count the expected number
   * @return a copy that plans for that number
   * @throws BadInputException if it is below 1
   */
  public Fmm rightHandSides(int count) {
    requirePositive("the number of right-hand sides", count);
    return with(next -> next.rightHandSides = count);
  }

  /**
   * Says how many applies will be made, by all plans together, so that the time to warm up and to
   * build operators is weighed against the time that they save. It also decides whether a loose
   * tolerance is worth summing in floats. A plan still takes any number. Unless this is set, {@link
   * #plan} expects 50, and {@link #evaluate} one in a JVM that is warm.
   *
   * @param count the expected number, such as the steps of a simulation
   * @return a copy that plans for that number
   * @throws BadInputException if it is below 1
   */
  public Fmm applies(int count) {
    requirePositive("the number of applies", count);
    return with(next -> next.applies = OptionalInt.of(count));
  }

  /**
   * Sets the most threads that one call uses, its own included. They change no bit of a result. The
   * default is one for each processor.
   *
   * @param count from 1 to 1024
   * @return a copy with that number of threads
   * @throws BadInputException if the count is outside that range
   */
  public Fmm threads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new BadInputException(
          "the number of threads is " + count + ", but must be from 1 to " + MOST_THREADS);
    }
    return with(next -> next.workers = new Threads(count));
  }

  /**
   * Sets who hears how far each plan, apply and check has come. By default nobody does.
   *
   * @param listener called from any thread of the sum
   * @return a copy with that listener
   */
  public Fmm progress(Progress listener) {
    return with(next -> next.progress = listener);
  }

  /** {@return the threads of this object's sums, for work of your own that should share them} */
  public Workers workers() {
    return settings.workers();
  }

  /** {@return the size of the kernel's matrix, which fixes the layout of charges and results} */
  public Shape shape() {
    return settings.kernel().value().shape();
  }

  /**
   * Plans the sums at the sources themselves.
   *
   * @param points the sources, which are also the targets
   * @return the plan
   * @throws BadInputException as {@link #plan(Points, Points)} does
   * @throws ToleranceException likewise
   */
  public Plan plan(Points points) {
    return plan(points, points);
  }

  /**
   * Plans the sums of any charges at the sources, at the targets.
   *
   * @param sources where the charges are
   * @param targets where the sums are wanted, in as many dimensions
   * @return the plan
   * @throws BadInputException if the dimensions differ, the scheme lacks the order, the kernel
   *     declares what does not hold, or the sum does not fit the heap
   * @throws ToleranceException if the tolerance is out of reach, or the scheme cannot resolve the
   *     kernel and direct sums would take many minutes
   */
  public Plan plan(Points sources, Points targets) {
    SumRequest sum = SumRequest.of(settings, sources, targets);
    return Plan.of(sum, plugins::planner, store, planner -> planner.plan(sum, store));
  }

  /**
   * Plans, applies, and measures the error against direct sums. If it misses the tolerance, as
   * charges that cancel can make it, the plan is tightened or replaced by direct sums.
   *
   * @param sources where the charges are
   * @param targets where the sums are wanted
   * @param charges one array for each right-hand side, laid out as {@link Plan} describes
   * @return the results, with their measured error
   * @throws BadInputException as {@link #plan(Points, Points)} and {@link Plan#apply(List)} do
   * @throws ToleranceException if the tolerance is out of reach
   */
  public Evaluation evaluate(Points sources, Points targets, List<double[]> charges) {
    Fmm tuned = rightHandSides(Math.max(settings.rightHandSides(), charges.size()));
    return Evaluation.of(
        plugins::planner, store, SumRequest.of(tuned.settings, sources, targets).once(), charges);
  }

  /**
   * Builds the tree and lists alone, for the command {@code fmm inspect}. The result's package is
   * not exported, so a program on the module path cannot read it.
   *
   * @param sources where the charges are
   * @param targets where the sums are wanted
   * @return the tree's shape and its predicted cost
   * @throws BadInputException as {@link #plan(Points, Points)} does
   */
  @SuppressWarnings("exports")
  public Inspection inspect(Points sources, Points targets) {
    SumRequest sum = SumRequest.of(settings, sources, targets);
    return HeapFootprint.of(sum)
        .within(
            0, () -> new Inspection(plugins.planner().outline(sum), sum.sources(), sum.targets()));
  }

  /**
   * Loads the engine's classes, which the first plan would otherwise wait for. It is optional: call
   * it on a spare thread while the input is read.
   */
  public void prepare() {
    plugins.planner();
    Backend.best();
  }

  private Fmm with(Consumer<Settings.SettingsBuilder> change) {
    return new Fmm(plugins, settings.with(change), store);
  }

  private static void requirePositive(String what, int value) {
    if (value < 1) {
      throw new BadInputException(what + " is " + value + ", but must be at least 1");
    }
  }
}
