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
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.cli.options.SetupOptions;
import org.fractalfmm.cli.output.OutputOptions;
import org.fractalfmm.engine.Plugins;
import org.fractalfmm.io.write.ResultFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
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
      "%nfmm plugins lists the point sources and their parameters."
    })
public final class GenerateCommand implements Callable<Integer> {
  @Parameters(paramLabel = "SOURCE", description = "A generated set, such as plummer:n=1000.")
  String source = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "Write the set as .csv or .npy; - writes CSV to standard output.")
  Path file = Path.of("-");

  @Option(names = "--dim", paramLabel = "D", description = "Coordinates of a point: 1, 2 or 3.")
  @Nullable Integer dimension;

  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Load the JARs in this folder. May be repeated.")
  List<Path> folders = new ArrayList<>();

  private final OutputStream out;
  private final PrintWriter err;

  public GenerateCommand(OutputStream out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  @Override
  public Integer call() throws Exception {
    OutputOptions output = new OutputOptions();
    output.results = file;
    output.check(List.of(source));
    Plugins plugins = SetupOptions.load(folders);
    return SetupOptions.blaming(plugins, () -> generate(plugins));
  }

  private int generate(Plugins plugins) throws IOException {
    SourceRequest request =
        SourceRequest.defaults().withNotices(notice -> err.println("note: " + notice));
    if (dimension != null) {
      request = request.withDimension(dimension);
    }
    PointSet set = plugins.read(source, request);
    OptionalDouble theory = plugins.theoreticalDimension(source, request);
    if (file.toString().equals("-")) {
      ResultFiles.writeCsv(set, out);
    } else {
      ResultFiles.write(set, file);
    }
    err.print(set.points().size() + " points");
    theory.ifPresent(value -> err.format(Locale.ROOT, ", theoretical dimension %.4f", value));
    err.println();
    int axes = set.points().dimension();
    if (axes < 3 && file.toString().toLowerCase(Locale.ROOT).endsWith(".npy")) {
      err.println("note: .npy has no column names; read it with --dim " + axes);
    }
    return ExitCode.OK;
  }
}
