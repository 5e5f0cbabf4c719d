package org.fractalfmm.cli.options;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.strategy.StrategyProvider;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which sum to compute and how; a mixin for any command. */
public final class MethodOptions {
  @Option(
      names = "--kernel",
      paramLabel = "SPEC",
      description = "The kernel, such as coulomb or yukawa:kappa=2. Default: laplace.")
  String kernel = "laplace";

  @Option(
      names = "--tol",
      paramLabel = "T",
      description = "Relative error in the 2-norm, from 1e-2 to 1e-12. Default: 1e-6.")
  double tolerance = 1e-6;

  @Option(names = "--gradient", description = "Also compute the derivatives at each target.")
  boolean gradient;

  @Option(
      names = "--hessian",
      description = "Also compute the first and second derivatives at each target.")
  boolean hessian;

  @Mixin TransformOptions transform = new TransformOptions();
  @Mixin PeriodicOptions periodic = new PeriodicOptions();

  @Option(
      names = "--scheme",
      paramLabel = "SPEC",
      description = "The far field: chebyshev (default), uniform, or direct for exact sums.")
  @Nullable String scheme;

  @Option(
      names = "--order",
      paramLabel = "R",
      description = "Fix the interpolation order. Default: it follows from --tol.")
  @Nullable Integer order;

  @Option(
      names = "--strategy",
      paramLabel = "SPEC",
      description = "The tree: auto (default), single-threshold or double-threshold.")
  @Nullable String strategy;

  @Option(
      names = "--threshold",
      paramLabel = "T",
      description = "Divide cells with more points than this. Implies single-threshold.")
  @Nullable String threshold;

  @Option(
      names = "--max-level",
      paramLabel = "L",
      description = "The deepest level of the tree. Implies double-threshold.")
  @Nullable String maxLevel;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  @Nullable Integer threads;

  public String kernel() {
    return kernel;
  }

  public double tolerance() {
    return tolerance;
  }

  public Derivatives derivatives() {
    return Derivatives.of(gradient, hessian);
  }

  /** The lattice may come from a file, so a command sets it after reading. */
  public PeriodicOptions periodic() {
    return periodic;
  }

  public Transform transform() {
    return transform.transform();
  }

  /**
   * How an immutable entry point of type F takes each of these options. A new option needs a new
   * component, so no command that computes sums compiles until it has passed that option on.
   */
  public record MethodSetters<F>(
      Function<String, F> kernel,
      BiFunction<F, Double, F> tolerance,
      BiFunction<F, Boolean, F> gradient,
      BiFunction<F, Boolean, F> hessian,
      BiFunction<F, Transform, F> transform,
      BiFunction<F, String, F> scheme,
      BiFunction<F, Integer, F> order,
      BiFunction<F, String, F> strategy,
      BiFunction<F, Integer, F> threads) {}

  /** The engine as these options set it. */
  public Fmm configure(Plugins plugins) {
    return configure(
        new MethodSetters<Fmm>(
            spec -> Fmm.kernel(spec, plugins),
            Fmm::tolerance,
            Fmm::gradient,
            Fmm::hessian,
            Fmm::transform,
            Fmm::scheme,
            Fmm::order,
            Fmm::strategy,
            Fmm::threads));
  }

  /** An entry point as these options set it. What they leave open keeps its default. */
  public <F> F configure(MethodSetters<F> setters) {
    F fmm = setters.kernel().apply(kernel);
    fmm = setters.tolerance().apply(fmm, tolerance);
    fmm = setters.gradient().apply(fmm, gradient);
    fmm = setters.hessian().apply(fmm, hessian);
    fmm = setters.transform().apply(fmm, transform());
    if (scheme != null) {
      fmm = setters.scheme().apply(fmm, scheme);
    }
    if (order != null) {
      fmm = setters.order().apply(fmm, order);
    }
    if (strategy != null || threshold != null || maxLevel != null) {
      fmm = setters.strategy().apply(fmm, strategySpec().toString());
    }
    return threads == null ? fmm : setters.threads().apply(fmm, threads);
  }

  /** A --strategy flag overrides the config's thresholds that it sets itself or does not take. */
  public void yieldToStrategyFlag(Set<String> configured, Plugins plugins) {
    if (strategy == null || configured.isEmpty() || configured.contains("strategy")) {
      return;
    }
    Spec spec = Spec.parse(strategy);
    List<String> open =
        plugins.providers(StrategyProvider.class).stream()
            .filter(provider -> provider.name().equals(spec.name()))
            .flatMap(provider -> provider.parameters().stream().map(Parameter::name))
            .filter(name -> !spec.arguments().containsKey(name))
            .toList();
    if (configured.contains("threshold") && !open.contains("threshold")) {
      threshold = null;
    }
    if (configured.contains("max-level") && !open.contains("max-level")) {
      maxLevel = null;
    }
  }

  private Spec strategySpec() {
    String implied = maxLevel == null ? "single-threshold" : "double-threshold";
    Spec spec = Spec.parse(strategy == null ? implied : strategy);
    if (threshold != null) {
      spec = spec.with("threshold", threshold);
    }
    return maxLevel == null ? spec : spec.with("max-level", maxLevel);
  }
}
