package org.fractalfmm.cli.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.cli.options.InputOptions;
import org.fractalfmm.cli.options.MethodOptions;
import org.fractalfmm.cli.options.Problem;
import org.fractalfmm.cli.options.SetupOptions;
import org.fractalfmm.cli.output.InspectionText;
import org.fractalfmm.cli.output.OutputOptions;
import org.fractalfmm.cli.pictures.InspectionPlot;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.engine.inspect.Inspection;
import org.fractalfmm.io.write.AtomicFile;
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
    footer = "%nExample:%n  fmm inspect cantor:dimension=2,n=100000 --plot cantor.png")
public final class InspectCommand implements Callable<Integer> {
  @Mixin InputOptions input = new InputOptions();
  @Mixin MethodOptions method = new MethodOptions();
  @Mixin SetupOptions setup = new SetupOptions();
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

  @Option(names = "--repeat", hidden = true)
  int repeat = 1;

  @Override
  public Integer call() throws Exception {
    Set<String> configured = setup.applyConfig(spec.commandLine());
    Plugins plugins = setup.load();
    method.yieldToStrategyFlag(configured, plugins);
    return SetupOptions.blaming(plugins, () -> inspect(plugins));
  }

  private int inspect(Plugins plugins) throws IOException {
    Fmm fmm = method.configure(plugins);
    if (plot != null) {
      checkPlot(plot);
    }
    List<String> notices = new ArrayList<>();
    if (results != null || report != null || repeat != 1) {
      notices.add("inspect computes no sums, so it ignores -o, --report and --repeat");
    }
    Problem problem = input.read(plugins, fmm.shape(), notices::add);
    notices.forEach(notice -> spec.commandLine().getErr().println("note: " + notice));
    Inspection inspection =
        fmm.rightHandSides(Math.max(1, problem.charges().size()))
            .inspect(problem.sources(), problem.targets());
    PrintWriter out = spec.commandLine().getOut();
    new InspectionText(out).print(problem, inspection);
    if (out.checkError()) {
      throw new IOException("cannot write to standard output");
    }
    if (plot != null) {
      // Before any AWT class loads: a stale DISPLAY must not matter.
      System.setProperty("java.awt.headless", "true");
      AtomicFile.write(plot, file -> InspectionPlot.write(problem, inspection, file));
    }
    return ExitCode.OK;
  }

  private void checkPlot(Path file) throws IOException {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new BadInputException(
          "--plot writes PNG, but the file is " + file + "; end it in .png");
    }
    OutputOptions.checkFile("--plot", file, input.names());
  }
}
