package org.fractalfmm.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.io.write.RegularGrid;
import org.fractalfmm.io.write.ResultFiles;
import org.fractalfmm.io.write.ResultTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say where results, the report and the picture go; a mixin for any command. */
public final class OutputOptions {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the results as .csv, .npy or .vtp; - writes CSV to standard output.")
  @Nullable Path results;

  @Option(
      names = "--keep",
      paramLabel = "NAME",
      split = ",",
      description = "Carry these columns of the targets' file into a CSV result.")
  List<String> kept = new ArrayList<>();

  @Mixin ReportOption report = new ReportOption();

  @Mixin PlotOption plot = new PlotOption();

  public List<String> kept() {
    return kept;
  }

  /** Refuses, before any work, what cannot be written or would replace another file. */
  public void check(List<String> inputs, boolean onGrid) throws IOException {
    Destinations destinations = new Destinations(inputs);
    if (results != null && onGrid && ResultFiles.isImage(results)) {
      destinations.claim("-o", results);
    } else if (results != null) {
      destinations.claimResults(results);
    }
    if (!kept.isEmpty() && !writesCsv()) {
      throw new BadInputException("--keep needs a CSV result; use -o FILE.csv or -o -");
    }
    report.check(destinations);
    plot.check(destinations);
  }

  /**
   * Writes the files. Standard output comes after them, as its reader may leave early.
   *
   * @param grid that of the targets; null if they have none
   */
  public void writeFiles(
      ResultTable table, @Nullable RegularGrid grid, Supplier<Report> facts, String kernel)
      throws IOException {
    if (results != null && grid != null && ResultFiles.isImage(results)) {
      ResultFiles.writeImage(table, grid, results);
    } else if (results != null && !Destinations.isStandardOutput(results)) {
      ResultFiles.write(table, results);
    }
    report.write(facts);
    plot.write(() -> table, grid, kernel);
  }

  /** Prints the results, if standard output is where they go. */
  public void print(ResultTable table, OutputStream standardOutput) throws IOException {
    if (results != null && Destinations.isStandardOutput(results)) {
      ResultFiles.writeCsv(table, standardOutput);
    }
  }

  /** Where the results went, in words. */
  public String destination() {
    String drawn = plot.destination();
    if (results == null) {
      return "not written; -o FILE.csv or -o FILE.npy keeps them" + drawn;
    }
    return (Destinations.isStandardOutput(results) ? "standard output" : results) + drawn;
  }

  private boolean writesCsv() {
    return results != null
        && (Destinations.isStandardOutput(results)
            || results.toString().toLowerCase(Locale.ROOT).endsWith(".csv"));
  }
}
