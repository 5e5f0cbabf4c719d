package org.fractalfmm.cli.options;

import java.util.List;
import java.util.Set;
import org.fractalfmm.api.Parameter;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.strategy.StrategyProvider;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plugins;
import org.jspecify.annotations.Nullable;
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

  public boolean gradient() {
    return gradient;
  }

  public @Nullable String scheme() {
    return scheme;
  }

  public @Nullable Integer order() {
    return order;
  }

  public @Nullable Integer threads() {
    return threads;
  }

  /** The strategy's spec, with the thresholds in it; null if the default is to serve. */
  public @Nullable String strategy() {
    return strategy == null && threshold == null && maxLevel == null
        ? null
        : strategySpec().toString();
  }

  /** The engine as these options set it. What they leave open keeps the library's default. */
  public Fmm configure(Plugins plugins) {
    Fmm fmm = Fmm.kernel(kernel, plugins).tolerance(tolerance).gradient(gradient);
    if (scheme != null) {
      fmm = fmm.scheme(scheme);
    }
    if (order != null) {
      fmm = fmm.order(order);
    }
    String tree = strategy();
    if (tree != null) {
      fmm = fmm.strategy(tree);
    }
    return threads == null ? fmm : fmm.threads(threads);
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
