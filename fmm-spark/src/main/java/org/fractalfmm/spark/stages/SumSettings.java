package org.fractalfmm.spark.stages;

import java.io.Serializable;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.columns.ResultColumns;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.BandOrders;
import org.fractalfmm.engine.operators.OperatorStore;
import org.fractalfmm.engine.settings.ChosenPlugin;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;
import org.fractalfmm.spark.partition.ChargedPoints;
import org.fractalfmm.spark.partition.Expander;
import org.fractalfmm.spark.partition.RemoteAccuracy;
import org.jspecify.annotations.Nullable;

/** The immutable settings of a sum. Plugins are kept as specs, so that they can be serialized. */
public final class SumSettings implements Serializable {
  private static final long serialVersionUID = 1;
  private static final String DEFAULT_STRATEGY = "auto";

  private final String kernel;
  private final double tolerance;
  private final boolean gradient;
  private final boolean hessian;
  private final String scheme;
  private final String strategy;
  private final @Nullable Integer order;
  private final int threads;
  private final int dimension;
  private final int fields;

  /** Loaded on first use, so that a deserialized copy finds the JARs of its executor. */
  private transient @Nullable Plugins plugins;

  /** The values of the next settings. */
  public static final class SumSettingsBuilder {
    public double tolerance = 1e-6;
    public boolean gradient;
    public boolean hessian;
    public String scheme = "chebyshev";
    public String strategy = DEFAULT_STRATEGY;
    public @Nullable Integer order;
    public int threads = 1;
    public int dimension = 3;
    public int fields = 1;

    private SumSettingsBuilder() {}
  }

  private SumSettings(String kernel, SumSettingsBuilder values) {
    this.kernel = kernel;
    tolerance = values.tolerance;
    gradient = values.gradient;
    hessian = values.hessian;
    scheme = values.scheme;
    strategy = values.strategy;
    order = values.order;
    threads = values.threads;
    dimension = values.dimension;
    fields = values.fields;
  }

  /** The defaults on Spark, for a kernel's spec. */
  public static SumSettings defaults(String kernel) {
    return new SumSettings(kernel, new SumSettingsBuilder());
  }

  /** A copy with changes: {@code settings.with(next -> next.gradient = true)}. */
  public SumSettings with(Consumer<SumSettingsBuilder> change) {
    SumSettingsBuilder next = new SumSettingsBuilder();
    next.tolerance = tolerance;
    next.gradient = gradient;
    next.hessian = hessian;
    next.scheme = scheme;
    next.strategy = strategy;
    next.order = order;
    next.threads = threads;
    next.dimension = dimension;
    next.fields = fields;
    change.accept(next);
    return new SumSettings(kernel, next);
  }

  SumSettings withTolerance(double value) {
    return with(next -> next.tolerance = value);
  }

  String kernel() {
    return kernel;
  }

  double tolerance() {
    return tolerance;
  }

  String scheme() {
    return scheme;
  }

  String strategy() {
    return strategy;
  }

  @Nullable Integer order() {
    return order;
  }

  int dimension() {
    return dimension;
  }

  /** The number of columns of charges, through all right-hand sides. */
  int fields() {
    return fields;
  }

  /** The engine with these settings. It throws {@link BadInputException} if one is not valid. */
  public Fmm fmm() {
    Fmm fmm =
        Fmm.kernel(kernel, plugins())
            .tolerance(tolerance)
            .gradient(gradient)
            .hessian(hessian)
            .scheme(scheme)
            .strategy(strategy)
            .threads(threads);
    return order == null ? fmm : fmm.order(order);
  }

  /** The engine for a partition's plan, which is applied once. */
  Fmm fmmForPartition() {
    return fmm().rightHandSides(fields / realKernel().columns()).applies(1);
  }

  RealKernel realKernel() {
    return new RealKernel(plugins().kernel(kernel), dimension, Derivatives.of(gradient, hessian));
  }

  /** The doubles of a source: coordinates, then charges. */
  int width() {
    return dimension + fields;
  }

  Expander expander() {
    return new Expander(farField(), dimension, fields);
  }

  /** The prices of the operators, where targets are sources. */
  CostModel costs() {
    Points none = Points.of(new double[dimension][0]);

    RealKernel real = realKernel();
    Settings settings =
        engineSettings(farField()).with(next -> next.rightHandSides = fields / real.columns());
    return CostModel.of(SumRequest.of(settings, none, none).once(), real);
  }

  RemoteAccuracy accuracy(ChargedPoints sources, ChargedPoints targets) {
    BandOrders answers =
        new BandOrders(realKernel(), farField(), fixedOrder(), new OperatorStore());
    return RemoteAccuracy.of(answers, tolerance, sources.points(), targets.points());
  }

  /** A name for each double of a target's results, through all right-hand sides. */
  List<String> resultNames() {
    RealKernel real = realKernel();
    return ResultColumns.names(
        real.kernel().shape(),
        fields / real.columns(),
        dimension,
        Derivatives.of(gradient, hessian));
  }

  private OptionalInt fixedOrder() {
    return order == null ? OptionalInt.empty() : OptionalInt.of(order);
  }

  /** The scheme, once the engine has checked that it offers the order. */
  private Scheme farField() {
    Scheme found = plugins().scheme(scheme);
    // The tolerance is left to each plan, as direct sums hold any.
    engineSettings(found)
        .with(next -> next.tolerance = found.minTolerance())
        .hasFarField(dimension);
    return found;
  }

  /** What the engine's prices and checks read, which is no strategy. */
  private Settings engineSettings(Scheme found) {
    return Settings.defaults(
            new ChosenPlugin<>(kernel, plugins().kernel(kernel)),
            new ChosenPlugin<>(Spec.parse(scheme).name(), found),
            new ChosenPlugin<>(strategy, cell -> false))
        .with(
            next -> {
              next.order = fixedOrder();
              next.tolerance = tolerance;
            });
  }

  private Plugins plugins() {
    if (plugins == null) {
      plugins = Plugins.builtIn();
    }
    return plugins;
  }
}
