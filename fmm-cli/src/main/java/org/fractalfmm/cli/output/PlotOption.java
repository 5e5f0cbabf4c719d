package org.fractalfmm.cli.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.fractalfmm.api.files.AtomicFile;
import org.fractalfmm.cli.pictures.FieldPlot;
import org.fractalfmm.cli.pictures.Pictures;
import org.fractalfmm.io.write.RegularGrid;
import org.fractalfmm.io.write.ResultTable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says where the picture of a field goes; a mixin for any command. */
public final class PlotOption {
  @Option(
      names = "--plot",
      paramLabel = "FILE.png",
      description = "Draw the values at their points.")
  @Nullable Path file;

  /** Refuses, before any work, a picture that cannot be drawn or would replace another file. */
  public void check(Destinations destinations) throws IOException {
    if (file != null) {
      destinations.claim("--plot", file);
      Pictures.check(file);
    }
  }

  /** Computes and draws the field, if a picture is wanted. */
  public void write(Supplier<ResultTable> field, @Nullable RegularGrid grid, String kernel)
      throws IOException {
    if (file != null) {
      ResultTable table = field.get();
      AtomicFile.write(file, out -> FieldPlot.write(table, grid, kernel, out));
    }
  }

  /** What to add to the words on where the results went. */
  public String destination() {
    return file == null ? "" : "; drawn in " + file;
  }
}
