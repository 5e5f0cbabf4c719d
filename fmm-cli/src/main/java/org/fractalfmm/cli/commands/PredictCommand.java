package org.fractalfmm.cli.commands;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.cli.options.ColumnsRead;
import org.fractalfmm.cli.options.FileOptions;
import org.fractalfmm.cli.options.SetupOptions;
import org.fractalfmm.cli.options.SumOptions;
import org.fractalfmm.cli.output.ModelSummary;
import org.fractalfmm.cli.output.OutputOptions;
import org.fractalfmm.cli.output.ProgressBar;
import org.fractalfmm.cli.output.QuietOption;
import org.fractalfmm.cli.output.Report;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.fit.Model;
import org.fractalfmm.fit.Prediction;
import org.fractalfmm.io.write.RegularGrid;
import org.fractalfmm.io.write.ResultTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fmm predict}: a model and targets in, its values there out. */
@Command(
    name = "predict",
    description = "Evaluate a model from fmm fit, at targets or on a grid.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  fmm predict zinc.fmm sites.csv --variance --keep id -o zinc.csv",
      "  fmm predict ore.fmm --grid 100 -o ore.vti",
      "%nExit status: 0 done, 1 fault or I/O failure, 2 bad input, 3 tolerance not met."
    })
public final class PredictCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "MODEL.fmm", description = "What fmm fit wrote.")
  Path modelFile = Path.of("");

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TARGETS",
      description =
          "Points in any format that eval reads. The columns that were fitted are looked for first.")
  @Nullable String targets;

  @Option(
      names = "--grid",
      paramLabel = "N",
      split = ",",
      description =
          "In place of targets: N nodes along every axis of the samples' bounding box, or an N for each. -o may then be a .vti.")
  List<Integer> nodes = new ArrayList<>();

  @Option(names = "--gradient", description = "Also compute the derivatives at each target.")
  boolean gradient;

  @Option(
      names = "--hessian",
      description = "Also compute the first and second derivatives at each target.")
  boolean hessian;

  @Option(
      names = "--variance",
      description = "Add the kriging variance, with the nugget, as the last column.")
  boolean variance;

  @Option(
      names = "--tol",
      paramLabel = "T",
      description =
          "The error of evaluating, relative to the spread of the values. Default: that of the fit.")
  @Nullable Double tolerance;

  @Mixin FileOptions file = new FileOptions();
  @Mixin SumOptions sums = new SumOptions();
  @Mixin OutputOptions output = new OutputOptions();
  @Mixin SetupOptions setup = new SetupOptions();
  @Mixin QuietOption quiet = new QuietOption();
  @Spec CommandSpec spec = CommandSpec.create();

  private final OutputStream out;
  private final PrintWriter err;

  public PredictCommand(OutputStream out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  @Override
  public Integer call() throws Exception {
    if (setup.applyConfig(spec.commandLine()).contains("grid") && targets != null) {
      nodes = List.of();
    }
    if ((targets == null) == nodes.isEmpty()) {
      throw new BadInputException(
          "say where to predict: give either a file of targets or --grid N");
    }
    Plugins plugins = setup.load(err);
    return SetupOptions.blaming(plugins, () -> predict(plugins));
  }

  private int predict(Plugins plugins) throws IOException {
    List<String> inputs =
        Stream.concat(Stream.of(modelFile.toString()), Stream.ofNullable(targets)).toList();
    output.check(setup.withConfig(inputs), targets == null);
    Model model = configure(Model.load(modelFile, plugins));
    RegularGrid grid = targets == null ? RegularGrid.spanning(model.points(), nodes) : null;
    ColumnsRead columns;
    Prediction prediction;
    ResultTable table;
    try (ProgressBar bar = quiet.progress(err)) {
      PointSet at =
          grid != null
              ? PointSet.of(grid.points(), List.of())
              : bar.reading(inputs, notices -> read(plugins, model, notices));
      FileOptions.requireKept(output.kept(), at, targets == null ? "a grid" : targets);
      columns =
          new ColumnsRead(
              model.coordinateColumns(),
              model.valueColumns(),
              at.coordinateColumns(),
              0,
              at.skipped().rows().cardinality());
      prediction = model.progress(bar).predict(at.points());
      table = table(at, prediction);
      bar.begin("write");
      output.writeFiles(
          table,
          grid,
          () -> report(columns, model, prediction),
          prediction.work().statistics().kernel());
    }
    output.print(table, out);
    new ModelSummary(model, quiet.summary(err))
        .printPrediction(columns, prediction, variance, output.destination());
    return ExitCode.OK;
  }

  private Model configure(Model loaded) {
    Model model =
        sums.configure(loaded, Model::scheme, Model::threads)
            .gradient(gradient)
            .hessian(hessian)
            .variance(variance);
    return tolerance == null ? model : model.tolerance(tolerance);
  }

  private PointSet read(Plugins plugins, Model model, Consumer<String> notices) throws IOException {
    boolean geographic = model.transform().equals(Transform.geographic());
    SourceRequest request =
        file.request(model.points().dimension(), model.coordinateColumns(), geographic, notices);
    try {
      return plugins.read(Objects.requireNonNull(targets), request.withKeptColumns(output.kept()));
    } catch (BadInputException unread) {
      String names =
          model.coordinateColumns().isEmpty()
              ? ""
              : ": " + String.join(", ", model.coordinateColumns());
      throw new BadInputException(
          "%s. The model has %s coordinate(s)%s"
              .formatted(unread.getMessage(), model.points().dimension(), names),
          unread);
    }
  }

  private ResultTable table(PointSet at, Prediction prediction) {
    ResultTable table =
        new ResultTable(
                at.points(), prediction.results(), Shape.SCALAR, Derivatives.of(gradient, hessian))
            .withKept(at.kept())
            .withSkipped(at.skipped());
    return variance ? table.withVariances(prediction.variances()) : table;
  }

  private Report report(ColumnsRead columns, Model model, Prediction prediction) {
    Report report = Report.of(columns, model, prediction.work());
    return variance
        ? report.put("variance", prediction.exactVariances() ? "exact" : "nearest")
        : report;
  }
}
