package org.fractalfmm.engine.settings;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Lattice;
import org.fractalfmm.api.Progress;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.api.strategy.Strategy;
import org.fractalfmm.engine.runtime.Threads;

/**
 * All that the user has chosen. A plan depends on all of it but the workers and the listener.
 *
 * @param order the nodes along an axis, if the tolerance is not to choose them
 * @param rightHandSides how many an apply is expected to take
 * @param applies how many the whole program will make, if the user has said
 */
public record Settings(
    ChosenPlugin<Kernel> kernel,
    ChosenPlugin<Scheme> scheme,
    ChosenPlugin<Strategy> strategy,
    double tolerance,
    boolean gradient,
    boolean hessian,
    OptionalInt order,
    int rightHandSides,
    OptionalInt applies,
    Transform transform,
    Optional<Lattice> lattice,
    Workers workers,
    Progress progress) {

  /** The library's defaults, for the given plugins. */
  public static Settings defaults(
      ChosenPlugin<Kernel> kernel, ChosenPlugin<Scheme> scheme, ChosenPlugin<Strategy> strategy) {
    Workers workers = new Threads(Runtime.getRuntime().availableProcessors());
    return new Settings(
        kernel,
        scheme,
        strategy,
        1e-6,
        false,
        false,
        OptionalInt.empty(),
        1,
        OptionalInt.empty(),
        Transform.identity(),
        Optional.empty(),
        workers,
        Progress.NONE);
  }

  /** A copy with changes: {@code settings.with(next -> next.gradient = true)}. */
  public Settings with(Consumer<SettingsBuilder> change) {
    SettingsBuilder next = new SettingsBuilder();
    change.accept(next);
    return new Settings(
        kernel,
        next.scheme,
        next.strategy,
        next.tolerance,
        next.gradient,
        next.hessian,
        next.order,
        next.rightHandSides,
        next.applies,
        next.transform,
        next.lattice,
        next.workers,
        next.progress);
  }

  public Derivatives derivatives() {
    return Derivatives.of(gradient, hessian);
  }

  /** These settings for the plain values of another kernel. */
  public Settings valuesOf(Kernel other) {
    return new Settings(
        new ChosenPlugin<>(kernel.name(), other),
        scheme,
        strategy,
        tolerance,
        false,
        false,
        order,
        rightHandSides,
        applies,
        transform,
        lattice,
        workers,
        progress);
  }

  /** Whether the scheme has expansions. If so, it must offer the order and the tolerance. */
  public boolean hasFarField(int dimension) {
    int maxOrder = scheme.value().maxOrder(dimension);
    if (maxOrder == 0) {
      return false;
    }
    if (order.orElse(0) > maxOrder) {
      throw new BadInputException(
          "the order is %s, but the scheme %s goes up to %s here"
              .formatted(order.getAsInt(), scheme.label(), maxOrder));
    }
    if (tolerance < scheme.value().minTolerance()) {
      throw new ToleranceException(
          "the scheme %s holds tolerances down to %s, not %s: choose another scheme"
              .formatted(scheme.label(), scheme.value().minTolerance(), tolerance));
    }
    return true;
  }

  /** The values of the next settings, which start as those of these. */
  public final class SettingsBuilder {
    public ChosenPlugin<Scheme> scheme = scheme();
    public ChosenPlugin<Strategy> strategy = strategy();
    public double tolerance = tolerance();
    public boolean gradient = gradient();
    public boolean hessian = hessian();
    public OptionalInt order = order();
    public int rightHandSides = rightHandSides();
    public OptionalInt applies = applies();
    public Transform transform = transform();
    public Optional<Lattice> lattice = lattice();
    public Workers workers = workers();
    public Progress progress = progress();

    private SettingsBuilder() {}
  }
}
