package org.fractalfmm.cli.commands;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.cli.options.SetupOptions;
import org.fractalfmm.cli.output.Destinations;
import org.fractalfmm.cli.output.ProgressBar;
import org.fractalfmm.cli.output.QuietOption;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.io.write.ResultFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code fmm generate}: writes the points and charges that {@code fmm eval} would sum. */
@Command(
    name = "generate",
    description = "Write a generated set of points, with their charges.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  fmm generate cantor:dimension=2,n=100000 -o cantor.npy",
      "  fmm generate sierpinski:n=1000,seed=7 --dim 2 -o -",
      "  fmm generate sphere:n=1000 --kernel stokeslet -o forces.csv",
      "%nfmm plugins lists the point sources and their parameters."
    })
public final class GenerateCommand implements Callable<Integer> {
  @Parameters(paramLabel = "SOURCE", description = "A generated set, such as plummer:n=1000.")
  String source = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "Write the set as .csv, .npy or .vtp; - writes CSV to standard output.")
  Path file = Path.of("-");

  @Option(
      names = "--kernel",
      paramLabel = "SPEC",
      description = "Write the charges that this kernel takes. Default: one real number.")
  @Nullable String kernel;

  @Option(names = "--dim", paramLabel = "D", description = "Coordinates of a point: 1, 2 or 3.")
  @Nullable Integer dimension;

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Load the JARs in this folder. May be repeated.")
  List<Path> folders = new ArrayList<>();

  @Mixin QuietOption quiet = new QuietOption();

  private final OutputStream out;
  private final PrintWriter err;

  public GenerateCommand(OutputStream out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  @Override
  public Integer call() throws Exception {
    new Destinations(List.of(source)).claimResults(file);
    Plugins plugins = SetupOptions.load(folders, err);
    return SetupOptions.blaming(plugins, () -> generate(plugins));
  }

  private int generate(Plugins plugins) throws IOException {
    PointSet set;
    OptionalDouble theory;
    try (ProgressBar bar = quiet.progress(err)) {
      bar.begin("generate");
      SourceRequest request = request(plugins).withNotices(bar::note);
      set = inColumns(plugins.read(source, request), request.chargeSize());
      theory = plugins.theoreticalDimension(source, request);
      if (!Destinations.isStandardOutput(file)) {
        ResultFiles.write(set, file);
      }
    }
    if (Destinations.isStandardOutput(file)) {
      ResultFiles.writeCsv(set, out);
    }
    summarize(set, theory);
    return ExitCode.OK;
  }

  private SourceRequest request(Plugins plugins) {
    SourceRequest request = SourceRequest.defaults();
    if (kernel != null) {
      request = request.withChargesFor(plugins.kernel(kernel).shape());
    }
    return dimension == null ? request : request.withDimension(dimension);
  }

  /** The same set with an array for each number of a charge, as a file has a column for each. */
  private static PointSet inColumns(PointSet set, int chargeSize) {
    if (chargeSize == 1) {
      return set;
    }
    List<double[]> columns = new ArrayList<>();
    for (double[] charges : set.charges()) {
      for (int part = 0; part < chargeSize; part++) {
        double[] column = new double[set.points().size()];
        for (int point = 0; point < column.length; point++) {
          column[point] = charges[point * chargeSize + part];
        }
        columns.add(column);
      }
    }
    return PointSet.of(set.points(), columns);
  }

  private void summarize(PointSet set, OptionalDouble theory) {
    PrintWriter summary = quiet.summary(err);
    summary.print(set.points().size() + " points");
    theory.ifPresent(value -> summary.format(Locale.ROOT, ", theoretical dimension %.4f", value));
    summary.println();
    int axes = set.points().dimension();
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (axes < 3 && name.endsWith(".npy")) {
      err.println("note: .npy has no column names; read it with --dim " + axes);
    } else if (set.charges().size() > 1 && !name.endsWith(".npy")) {
      List<String> columns =
          IntStream.rangeClosed(1, set.charges().size()).mapToObj(i -> "q" + i).toList();
      err.println("note: read it with --charges " + String.join(",", columns));
    }
  }
}
