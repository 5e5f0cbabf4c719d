package org.fractalfmm.cli.options;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SkippedRows;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.engine.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say where points and charges come from; a mixin for any command. */
public final class InputOptions {
  @Parameters(
      paramLabel = "SOURCE",
      description = {
        "A file of points and charges: a table (.csv, .tsv, .txt, .dat), .npy, .pqr, .xyz, .pts, .ply or .obj, also as .gz; or .npz. - is a table on standard input.",
        "Or a generated set, such as uniform:n=1000."
      })
  String source = "";

  @Option(
      names = "--targets",
      paramLabel = "SOURCE",
      description = "Where to evaluate. Default: at the sources.")
  @Nullable String targets;

  @Option(
      names = "--charges",
      paramLabel = "NAME",
      split = ",",
      description =
          "The columns that hold charges, or none for charges of 1. Default: q, charge, m, mass, w or weight.")
  List<String> charges = new ArrayList<>();

  @Mixin FileOptions file = new FileOptions();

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

  public SourceRequest sourceRequest(Shape shape, Consumer<String> notices) {
    return targetRequest(notices).withChargesFor(shape).withChargeColumns(charges);
  }

  public SourceRequest targetRequest(Consumer<String> notices) {
    return file.request(Transform.identity(), notices);
  }

  /** Reads the sources and the targets, with the named columns of the targets. */
  public Problem read(
      Plugins plugins,
      Shape shape,
      MethodOptions method,
      List<String> kept,
      Consumer<String> notices)
      throws IOException {
    if (targets != null && names().stream().allMatch(FileOptions::isStandardInput)) {
      throw new BadInputException(
          "standard input can be read only once; put the sources or the targets in a file, or drop --targets to evaluate at the sources");
    }
    String other = source.equals(targets) ? null : targets;
    SourceRequest plain =
        file.request(method.transform(), notices).withPeriodic(method.periodic().isPeriodic());
    SourceRequest charged = plain.withChargesFor(shape).withChargeColumns(charges);
    PointSet set = plugins.read(source, other == null ? charged.withKeptColumns(kept) : charged);
    if (other == null && !set.skipped().rows().isEmpty()) {
      other = targets; // A row that is no source may be a target, and must keep its place.
    }
    PointSet at = other == null ? set : plugins.read(other, plain.withKeptColumns(kept));
    FileOptions.requireKept(kept, at, other == null ? source : other);
    SkippedRows gaps = other == null ? SkippedRows.none() : at.skipped();
    ColumnsRead columns =
        new ColumnsRead(
            set.coordinateColumns(),
            set.chargeColumns(),
            at.coordinateColumns(),
            set.skipped().rows().cardinality(),
            at.skipped().rows().cardinality());
    return new Problem(
        set.points(),
        at.points(),
        set.charges(),
        at.kept(),
        gaps,
        columns,
        method.periodic().lattice(set, source, notices));
  }
}
