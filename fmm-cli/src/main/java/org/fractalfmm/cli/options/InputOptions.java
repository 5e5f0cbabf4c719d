package org.fractalfmm.cli.options;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SkippedRows;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.engine.Plugins;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say where points and charges come from; a mixin for any command. */
public final class InputOptions {
  private static final Set<String> STANDARD_INPUT = Set.of("-", "/dev/stdin", "/dev/fd/0");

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
      names = "--coords",
      paramLabel = "NAME",
      split = ",",
      description = "The columns that hold coordinates. Default: x,y,z.")
  List<String> coordinates = new ArrayList<>();

  @Option(
      names = "--charges",
      paramLabel = "NAME",
      split = ",",
      description =
          "The columns that hold charges, or none for charges of 1. Default: q, charge, m, mass, w or weight.")
  List<String> charges = new ArrayList<>();

  @Option(names = "--dim", paramLabel = "D", description = "Coordinates of a point: 1, 2 or 3.")
  @Nullable Integer dimension;

  @Option(
      names = "--skip-missing",
      description =
          "Leave out rows with an empty, NA or NaN value. Such a row of --targets keeps its place, and gets no value.")
  boolean skipMissing;

  @Option(
      names = "--header",
      description =
          "A table's first row is a header, even if it is numbers; with =false there is none. Default: found from the file.")
  @Nullable Boolean header;

  @Option(
      names = "--transposed",
      description =
          "An array or table has a column for each point, as in shape (3, N); with =false, a row.")
  @Nullable Boolean transposed;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of text that is not UTF-8, such as windows-1251.")
  @Nullable String encoding;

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

  /** Whether reading may wait for a person or another program. */
  public boolean readsStandardInput() {
    return names().stream().anyMatch(STANDARD_INPUT::contains);
  }

  public SourceRequest sourceRequest(Shape shape, Consumer<String> notices) {
    return targetRequest(notices).withChargesFor(shape).withChargeColumns(charges);
  }

  public SourceRequest targetRequest(Consumer<String> notices) {
    SourceRequest request =
        SourceRequest.defaults()
            .withoutCharges()
            .withCoordinateColumns(coordinates)
            .withMissingSkipped(skipMissing)
            .withNotices(notices);
    request = header == null ? request : request.withHeader(header);
    request = transposed == null ? request : request.withTransposed(transposed);
    request = encoding == null ? request : request.withEncoding(Charsets.named(encoding));
    return dimension == null ? request : request.withDimension(dimension);
  }

  public Problem read(Plugins plugins, Shape shape, Consumer<String> notices) throws IOException {
    return read(plugins, shape, List.of(), notices);
  }

  /** Reads the sources and the targets, with the named columns of the targets. */
  public Problem read(Plugins plugins, Shape shape, List<String> kept, Consumer<String> notices)
      throws IOException {
    if (targets != null && STANDARD_INPUT.containsAll(names())) {
      throw new BadInputException(
          "standard input can be read only once; put the sources or the targets in a file, or drop --targets to evaluate at the sources");
    }
    String other = source.equals(targets) ? null : targets;
    SourceRequest charged = sourceRequest(shape, notices);
    PointSet set = plugins.read(source, other == null ? charged.withKeptColumns(kept) : charged);
    if (other == null && !set.skipped().rows().isEmpty()) {
      other = targets; // A row that is no source may be a target, and must keep its place.
    }
    PointSet at =
        other == null ? set : plugins.read(other, targetRequest(notices).withKeptColumns(kept));
    if (at.kept().isEmpty() && !kept.isEmpty()) {
      throw new BadInputException(
          "--keep %s: %s has no such columns; drop --keep, or read a table that has them"
              .formatted(String.join(",", kept), other == null ? source : other));
    }
    SkippedRows gaps = other == null ? SkippedRows.none() : at.skipped();
    ColumnsRead columns =
        new ColumnsRead(
            set.coordinateColumns(),
            set.chargeColumns(),
            at.coordinateColumns(),
            set.skipped().rows().cardinality(),
            at.skipped().rows().cardinality());
    return new Problem(set.points(), at.points(), set.charges(), at.kept(), gaps, columns);
  }
}
