package org.fractalfmm.cli.commands;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.cli.options.ColumnsRead;
import org.fractalfmm.cli.options.ModelOptions;
import org.fractalfmm.cli.options.SampleOptions;
import org.fractalfmm.cli.options.SetupOptions;
import org.fractalfmm.cli.options.SumOptions;
import org.fractalfmm.cli.output.Destinations;
import org.fractalfmm.cli.output.ModelSummary;
import org.fractalfmm.cli.output.PlotOption;
import org.fractalfmm.cli.output.ProgressBar;
import org.fractalfmm.cli.output.QuietOption;
import org.fractalfmm.cli.output.Report;
import org.fractalfmm.cli.output.ReportOption;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.fit.Fit;
import org.fractalfmm.fit.Model;
import org.fractalfmm.fit.work.SolveDone;
import org.fractalfmm.io.write.ResultFiles;
import org.fractalfmm.io.write.ResultTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fmm fit}: samples in, a model out, with its residual confirmed. */
@Command(
    name = "fit",
    description =
        "Fit an RBF or kriging model: s(y) = sum of K(y - x) w over the samples x, plus a polynomial.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  fmm fit holes.csv -o ore.fmm",
      "  fmm fit soil.csv --values zinc --kernel spherical:range=900 --sill 0.6 --nugget 0.05 -o zinc.fmm",
      "%nExit status: 0 done, 1 fault or I/O failure, 2 bad input, 3 tolerance not met."
    })
public final class FitCommand implements Callable<Integer> {
  @Mixin SampleOptions samples = new SampleOptions();
  @Mixin ModelOptions kind = new ModelOptions();
  @Mixin SumOptions sums = new SumOptions();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "MODEL.fmm",
      description = "Write the model here, for fmm predict.")
  @Nullable Path file;

  // Accepted so that they are refused with a reason.
  @Option(
      names = {"--periodic", "--cell"},
      hidden = true)
  List<String> periodic = new ArrayList<>();

  @Mixin ReportOption report = new ReportOption();
  @Mixin PlotOption plot = new PlotOption();
  @Mixin SetupOptions setup = new SetupOptions();
  @Mixin QuietOption quiet = new QuietOption();
  @Spec CommandSpec spec = CommandSpec.create();

  private final PrintWriter err;

  public FitCommand(PrintWriter err) {
    this.err = err;
  }

  @Override
  public Integer call() throws Exception {
    setup.applyConfig(spec.commandLine());
    if (!periodic.isEmpty()) {
      throw new BadInputException(
          "--periodic and --cell are not offered for fits; only fmm eval sums periodic systems");
    }
    Plugins plugins = setup.load(err);
    return SetupOptions.blaming(plugins, () -> fit(plugins));
  }

  private int fit(Plugins plugins) throws IOException {
    Fit fit = sums.configure(kind.configure(plugins), Fit::scheme, Fit::threads);
    Path destination = claimFiles();
    WarmStart.begin(Fmm.kernel(kind.kernel(), plugins));
    SampleOptions.SamplesRead read;
    Model model;
    try (ProgressBar bar = quiet.progress(err)) {
      read =
          bar.reading(
              List.of(samples.source()),
              notices -> samples.read(plugins, kind.transform(), notices));
      kind.defaultsTaken(plugins).ifPresent(bar::note);
      double[] nuggets = read.nuggets();
      model = (nuggets == null ? fit : fit.nuggets(nuggets)).progress(bar).fit(read.set());
      bar.begin("write");
      write(model, destination, read.columns());
    }
    new ModelSummary(model, quiet.summary(err))
        .printFit(
            read.set().points().size(),
            read.columns(),
            model.work().orElseThrow(),
            kind,
            destination + plot.destination());
    return ExitCode.OK;
  }

  private void write(Model model, Path destination, ColumnsRead columns) throws IOException {
    SolveDone work = model.work().orElseThrow();
    model.save(destination);
    report.write(
        () ->
            Report.of(columns, model, work.sums())
                .put("solver", work.neighbours() == 0 ? "dense" : "iterative")
                .put("seconds", "preconditioner", work.preconditionSeconds()));
    plot.write(
        () ->
            new ResultTable(
                model.points(),
                model.predict(model.points()).results(),
                Shape.SCALAR,
                Derivatives.NONE),
        null,
        work.sums().statistics().kernel());
  }

  /** Refuses, before any work, what cannot be written or would replace another file. */
  private Path claimFiles() throws IOException {
    if (file == null || Destinations.isStandardOutput(file) || ResultFiles.namesResults(file)) {
      throw new BadInputException(
          "fit writes a model, which fmm predict turns into results; name its file with -o MODEL.fmm");
    }
    Destinations destinations = new Destinations(setup.withConfig(List.of(samples.source())));
    destinations.claim("-o", file);
    report.check(destinations);
    plot.check(destinations);
    return file;
  }
}
