package org.fractalfmm.cli.output;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.io.write.AtomicFile;
import org.fractalfmm.io.write.ResultFiles;
import org.fractalfmm.io.write.ResultTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where results and the report go; a mixin for any command. */
public final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the results as .csv or .npy; - writes CSV to standard output.")
  public @Nullable Path results;

  @Option(
      names = "--report",
      paramLabel = "FILE.json",
      description = "Write counts, times and the measured error as JSON.")
  @Nullable Path report;

  /** Refuses, before any work, a file that cannot be written or that would replace another. */
  public void check(List<String> inputs) throws IOException {
    if (results != null && !isStandardOutput(results)) {
      ResultFiles.checkFormat(results);
      checkFile("-o", results, inputs);
    }
    if (report != null) {
      if (isStandardOutput(report)) {
        throw new BadInputException("--report needs a file; standard output is for results");
      }
      checkFile("--report", report, inputs);
      if (results != null && same(results.toFile(), report.toFile())) {
        throw new BadInputException("-o and --report are both " + report + "; name two files");
      }
    }
  }

  public void write(ResultTable table, Outcome outcome, OutputStream standardOutput)
      throws IOException {
    if (results != null && isStandardOutput(results)) {
      ResultFiles.writeCsv(table, standardOutput);
    } else if (results != null) {
      ResultFiles.write(table, results);
    }
    if (report != null) {
      AtomicFile.write(report, out -> Report.write(outcome, out));
    }
  }

  /** Where the results went, in words. */
  public String destination() {
    if (results == null) {
      return "not written; -o FILE.csv or -o FILE.npy keeps them";
    }
    return isStandardOutput(results) ? "standard output" : results.toString();
  }

  private static boolean isStandardOutput(Path path) {
    return path.toString().equals("-");
  }

  public static void checkFile(String flag, Path file, List<String> inputs) throws IOException {
    for (String input : inputs) {
      // File, as a generator's spec need not be a valid Path.
      if (new File(input).exists() && same(new File(input), file.toFile())) {
        throw new BadInputException(
            "%s %s would overwrite the input %s; name another file".formatted(flag, file, input));
      }
    }
    AtomicFile.checkWritable(file);
  }

  private static boolean same(File a, File b) throws IOException {
    return (a.exists() && b.exists())
        ? Files.isSameFile(a.toPath(), b.toPath())
        : a.getCanonicalPath().equals(b.getCanonicalPath());
  }
}
