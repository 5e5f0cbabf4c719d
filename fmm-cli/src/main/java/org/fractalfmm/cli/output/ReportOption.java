package org.fractalfmm.cli.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.fractalfmm.api.files.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says where the report goes; a mixin for any command. */
public final class ReportOption {
  @Option(
      names = "--report",
      paramLabel = "FILE.json",
      description = "Write counts, times and the measured error as JSON.")
  @Nullable Path file;

  /** The file; null if no report is wanted. */
  public @Nullable Path file() {
    return file;
  }

  /** Makes and writes the report, if one is wanted. */
  public void write(Supplier<Report> report) throws IOException {
    if (file != null) {
      AtomicFile.write(file, report.get()::write);
    }
  }

  /** Refuses, before any work, a file that cannot be written or would replace another. */
  public void check(Destinations destinations) throws IOException {
    if (file != null) {
      destinations.claim("--report", file);
    }
  }
}
