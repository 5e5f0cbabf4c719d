package org.fractalfmm.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.files.AtomicFile;
import org.fractalfmm.cli.output.Destinations;
import org.fractalfmm.cli.output.ProgressBar;
import org.fractalfmm.cli.output.QuietOption;
import org.fractalfmm.cli.pictures.Pictures;
import org.fractalfmm.cli.pictures.StudyChart;
import org.fractalfmm.studies.Findings;
import org.fractalfmm.studies.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmm study}: one of the paper's experiments, as a table and a chart. */
@Command(
    name = "study",
    description = "Run one of the paper's experiments; write NAME.csv and NAME.png.",
    footerHeading = "%nExamples:%n",
    footer = {"  fmm study scaling --points 100000", "  fmm study operators --timed -o results"})
public final class StudyCommand implements Callable<Integer> {
  private final PrintWriter err;

  @Parameters(
      paramLabel = "NAME",
      description = {
        "scaling: cost against N",
        "interval: the optimal thresholds against N",
        "leaves: the fullest leaf against depth",
        "operators: cost by operator against threshold",
        "strategies: single against double threshold",
        "dimension: best depth and cost against dimension"
      })
  String name = "";

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FOLDER",
      description = "Where to write; it is created if need be. Default: the current folder.")
  Path folder = Path.of("");

  @Option(
      names = "--points",
      paramLabel = "N",
      description = "The number of points, or the largest. Default: 1000000.")
  int points = 1_000_000;

  @Option(names = "--timed", description = "Also measure real plans, in seconds.")
  boolean timed;

  @Mixin QuietOption quiet = new QuietOption();

  public StudyCommand(PrintWriter err) {
    this.err = err;
  }

  @Override
  public Integer call() throws IOException {
    Study study = Study.named(name);
    createFolder();
    Path table = folder.resolve(name + ".csv");
    Path chart = folder.resolve(name + ".png");
    Destinations destinations = new Destinations(List.of());
    destinations.claim("the table", table);
    destinations.claim("the chart", chart);
    Pictures.check(chart);
    Findings findings;
    try (ProgressBar bar = quiet.progress(err)) {
      bar.begin(name);
      findings = study.run(points, timed);
    }
    AtomicFile.write(table, out -> out.write(findings.table().csv().getBytes(UTF_8)));
    AtomicFile.write(chart, out -> StudyChart.write(study, findings.panels(), out));
    PrintWriter summary = quiet.summary(err);
    findings.notes().forEach(summary::println);
    summary.println("wrote " + table + " and " + chart);
    return ExitCode.OK;
  }

  private void createFolder() {
    try {
      if (!Files.isDirectory(folder.toAbsolutePath())) {
        Files.createDirectories(folder);
      }
    } catch (IOException refused) {
      throw new BadInputException(
          "cannot create the folder %s: a file is in the way, or the place is read-only"
              .formatted(folder),
          refused);
    }
  }
}
