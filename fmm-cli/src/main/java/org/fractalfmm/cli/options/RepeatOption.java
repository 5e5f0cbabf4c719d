package org.fractalfmm.cli.options;

import org.fractalfmm.api.BadInputException;
import picocli.CommandLine.Option;

/** The option that repeats a sum for timing; a mixin for any command. */
public final class RepeatOption {
  @Option(
      names = "--repeat",
      paramLabel = "R",
      description = "Compute the sums this many times, for timing. Default: 1.")
  int times = 1;

  /** Refuses, before any work, a count below 1. */
  public void check() {
    if (times < 1) {
      throw new BadInputException("--repeat is at least 1, not " + times);
    }
  }

  public int times() {
    return times;
  }
}
