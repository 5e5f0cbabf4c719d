package org.fractalfmm.cli.options;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.engine.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say where points and charges come from; a mixin for any command. */
public final class InputOptions {
  @Parameters(
      paramLabel = "SOURCE",
      description = "A file of points and charges, or a generated set such as uniform:n=1000.")
  String source = "";

  @Option(
      names = "--targets",
      paramLabel = "SOURCE",
      description = "Where to evaluate. Default: at the sources.")
  @Nullable String targets;

  @Option(
      names = "--coords",
      paramLabel = "NAME",
      split = ",",
      description = "The columns that hold coordinates. Default: x,y,z.")
  List<String> coordinates = new ArrayList<>();

  @Option(
      names = "--charges",
      paramLabel = "NAME",
      split = ",",
      description = "The columns that hold charges. Default: q, charge, m, mass, w or weight.")
  List<String> charges = new ArrayList<>();

  @Option(names = "--dim", paramLabel = "D", description = "Coordinates of a point: 1, 2 or 3.")
  @Nullable Integer dimension;

  public String source() {
    return source;
  }

  public @Nullable String targets() {
    return targets;
  }

  /** The files or specs that will be read. */
  public List<String> names() {
    return targets == null ? List.of(source) : List.of(source, targets);
  }

  public Problem read(Plugins plugins, Shape shape, Consumer<String> notices) throws IOException {
    SourceRequest request =
        SourceRequest.defaults().withCoordinateColumns(coordinates).withNotices(notices);
    if (dimension != null) {
      request = request.withDimension(dimension);
    }
    PointSet set = plugins.read(source, request.withChargesFor(shape).withChargeColumns(charges));
    Points at =
        targets == null || targets.equals(source)
            ? set.points()
            : plugins.read(targets, request.withoutCharges()).points();
    return new Problem(set.points(), at, set.charges());
  }
}
