package org.fractalfmm.cli.options;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a model's sums are computed, in a fit or a prediction. */
public final class SumOptions {
  @Option(
      names = "--scheme",
      paramLabel = "SPEC",
      description =
          "The far field: chebyshev (default), or direct for a kernel that it cannot resolve.")
  @Nullable String scheme;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  @Nullable Integer threads;

  /** An immutable entry point as these options set it, given its setters. */
  public <F> F configure(
      F start, BiFunction<F, String, F> setScheme, BiFunction<F, Integer, F> setThreads) {
    F chosen = scheme == null ? start : setScheme.apply(start, scheme);
    return threads == null ? chosen : setThreads.apply(chosen, threads);
  }
}
