package org.fractalfmm.cli.output;

import java.io.PrintWriter;
import java.io.Writer;
import picocli.CommandLine.Option;

/** The option that says how much goes to standard error; a mixin for any command. */
public final class QuietOption {
  @Option(
      names = "--quiet",
      description = "No summary and no progress. Errors and notes on assumptions stay.")
  boolean quiet;

  /** The bar for a command's work. It appears if that is long and on a terminal. */
  public ProgressBar progress(PrintWriter err) {
    ProgressBar bar = new ProgressBar(err);
    if (!quiet) {
      bar.start();
    }
    return bar;
  }

  /** Where to print a summary. */
  public PrintWriter summary(PrintWriter err) {
    return quiet ? new PrintWriter(Writer.nullWriter()) : err;
  }
}
