package org.fractalfmm.cli.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.fractalfmm.api.files.AtomicFile;
import org.fractalfmm.cli.options.InputOptions;
import org.fractalfmm.cli.options.MethodOptions;
import org.fractalfmm.cli.options.Problem;
import org.fractalfmm.cli.options.SetupOptions;
import org.fractalfmm.cli.output.Destinations;
import org.fractalfmm.cli.output.InspectionText;
import org.fractalfmm.cli.output.ProgressBar;
import org.fractalfmm.cli.output.QuietOption;
import org.fractalfmm.cli.pictures.InspectionPlot;
import org.fractalfmm.cli.pictures.Pictures;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.engine.inspect.Inspection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fmm inspect}: what {@code eval} would build and spend, without the sum. */
@Command(
    name = "inspect",
    description = "Show a set's dimension, its tree and lists, and the predicted cost.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  fmm inspect cantor:dimension=2,n=100000 --plot cantor.png",
      "  fmm inspect protein.pqr --tol 1e-9 --threshold 100"
    })
public final class InspectCommand implements Callable<Integer> {
  @Mixin InputOptions input = new InputOptions();
  @Mixin MethodOptions method = new MethodOptions();
  @Mixin SetupOptions setup = new SetupOptions();
  @Mixin QuietOption quiet = new QuietOption();
  @Spec CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      description = "Draw the occupancy fit, and the points with the tree's cells.")
  @Nullable Path plot;

  // Accepted so that any eval command line can be inspected as it stands.
  @Option(
      names = {"-o", "--output"},
      hidden = true)
  @Nullable Path results;

  @Option(names = "--report", hidden = true)
  @Nullable Path report;

  @Option(names = "--keep", hidden = true)
  List<String> kept = new ArrayList<>();

  @Option(names = "--repeat", hidden = true)
  int repeat = 1;

  @Override
  public Integer call() throws Exception {
    Set<String> configured = setup.applyConfig(spec.commandLine());
    if (configured.contains("plot")) {
      // That key names eval's picture of the field, which this one must not replace.
      plot = null;
    }
    Plugins plugins = setup.load(spec.commandLine().getErr());
    method.yieldToStrategyFlag(configured, plugins);
    return SetupOptions.blaming(plugins, () -> inspect(plugins));
  }

  private int inspect(Plugins plugins) throws IOException {
    Fmm fmm = method.configure(plugins);
    if (plot != null) {
      new Destinations(setup.withConfig(input.names())).claim("--plot", plot);
      Pictures.check(plot);
    }
    Problem problem;
    Inspection inspection;
    try (ProgressBar bar = quiet.progress(spec.commandLine().getErr())) {
      problem =
          bar.reading(
              input.names(),
              notices -> input.read(plugins, fmm.shape(), method, List.of(), notices));
      if (results != null || report != null || !kept.isEmpty()) {
        bar.note("inspect computes no sums, so it ignores -o, --keep and --report");
      }
      bar.begin("inspect");
      inspection =
          problem
              .on(fmm)
              .rightHandSides(Math.max(1, problem.charges().size()))
              .applies(Math.max(1, repeat))
              .inspect(problem.sources(), problem.targets());
    }
    new InspectionText(spec.commandLine().getOut()).print(problem, inspection);
    if (plot != null) {
      AtomicFile.write(
          plot,
          file ->
              InspectionPlot.write(
                  problem.at(inspection.sources(), inspection.targets()), inspection, file));
    }
    return ExitCode.OK;
  }
}
