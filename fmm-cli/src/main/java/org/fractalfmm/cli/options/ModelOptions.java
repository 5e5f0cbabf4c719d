package org.fractalfmm.cli.options;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.kernel.KernelProvider;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.fit.Fit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which model to fit. */
public final class ModelOptions {
  @Option(
      names = "--kernel",
      paramLabel = "SPEC",
      description = "The kernel, such as thin-plate or spherical:range=900. Default: linear.")
  String kernel = "linear";

  @Option(
      names = "--degree",
      paramLabel = "P",
      description =
          "That of the polynomial: -1 for none, 0, 1 or 2. Default: the least that the kernel needs, and at least 0.")
  @Nullable Integer degree;

  @Option(
      names = "--sill",
      paramLabel = "S",
      description = "The covariance is S times the kernel. Default: 1.")
  double sill = 1;

  @Option(
      names = "--nugget",
      paramLabel = "V",
      description = "The variance of each sample's error, which is smoothed away. Default: 0.")
  double nugget;

  @Option(
      names = "--tol",
      paramLabel = "T",
      description =
          "The residual's 2-norm, relative to that of the values less their mean. Default: 1e-6.")
  double tolerance = 1e-6;

  @Mixin TransformOptions transform = new TransformOptions();

  public String kernel() {
    return kernel;
  }

  public double tolerance() {
    return tolerance;
  }

  public Transform transform() {
    return transform.transform();
  }

  /** The settings in words, for the summary. */
  public String text() {
    double[] matrix = transform().matrix();
    return "sill %s, nugget %s".formatted(sill, nugget)
        + (matrix.length > 0 ? ", transform " + Arrays.toString(matrix) : "")
        + (transform().equals(Transform.geographic()) ? ", geographic" : "");
  }

  /**
   * A note if the kernel has parameters and none is given: a default length seldom suits the data's
   * units.
   */
  public Optional<String> defaultsTaken(Plugins plugins) {
    Spec spec = Spec.parse(kernel);
    String defaults =
        plugins.providers(KernelProvider.class).stream()
            .filter(provider -> provider.name().equals(spec.name()) && spec.arguments().isEmpty())
            .flatMap(provider -> provider.parameters().stream())
            .flatMap(
                parameter ->
                    parameter.defaultValue().map(value -> parameter.name() + "=" + value).stream())
            .collect(Collectors.joining(","));
    return Optional.of(
            "the kernel has its defaults, %s:%s; lengths are in the units of the coordinates"
                .formatted(spec.name(), defaults))
        .filter(note -> !defaults.isEmpty());
  }

  public Fit configure(Plugins plugins) {
    Fit fit =
        Fit.kernel(kernel, plugins)
            .sill(sill)
            .nugget(nugget)
            .tolerance(tolerance)
            .transform(transform());
    return degree == null ? fit : fit.degree(degree);
  }
}
