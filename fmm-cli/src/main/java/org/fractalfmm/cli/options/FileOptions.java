package org.fractalfmm.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how any file of points is read; a mixin for any command. */
public final class FileOptions {
  private static final Set<String> STANDARD_INPUT = Set.of("-", "/dev/stdin", "/dev/fd/0");

  private static final List<List<String>> LONGITUDE_AND_LATITUDE =
      List.of(
          List.of("longitude", "latitude"),
          List.of("lon", "lat"),
          List.of("long", "lat"),
          List.of("lng", "lat"));

  @Option(
      names = "--coords",
      paramLabel = "NAME",
      split = ",",
      description = "The columns that hold coordinates. Default: x,y,z.")
  List<String> coordinates = new ArrayList<>();

  @Option(names = "--dim", paramLabel = "D", description = "Coordinates of a point: 1, 2 or 3.")
  @Nullable Integer dimension;

  @Option(
      names = "--skip-missing",
      description =
          "Leave out rows with an empty, NA or NaN value. Such a row of targets keeps its place, and gets no value.")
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

  /** Whether reading a source may wait for a person or another program. */
  public static boolean isStandardInput(String source) {
    return STANDARD_INPUT.contains(source);
  }

  /** A request for points alone, which a transform is to take. */
  public SourceRequest request(Transform transform, Consumer<String> notices) {
    return transform.equals(Transform.geographic())
        ? request(2, List.of(), true, notices)
        : request(notices);
  }

  /**
   * A request for points that are expected to be like others.
   *
   * @param names the others' columns, if they had any
   */
  public SourceRequest request(
      int axes, List<String> names, boolean geographic, Consumer<String> notices) {
    if (geographic
        && !coordinates.isEmpty()
        && coordinates.get(0).strip().matches("(?i)lat(itude)?([^a-z].*)?")) {
      throw new BadInputException(
          "--coords %s names the latitude first, but on the globe the longitude comes first"
              .formatted(String.join(",", coordinates)));
    }
    List<List<String>> preferred = new ArrayList<>(names.isEmpty() ? List.of() : List.of(names));
    preferred.addAll(geographic ? LONGITUDE_AND_LATITUDE : List.of());
    SourceRequest request = request(notices).withPreferredCoordinates(preferred);
    return dimension == null && coordinates.isEmpty() ? request.withDimension(axes) : request;
  }

  private SourceRequest request(Consumer<String> notices) {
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

  /** Refuses a set that lacks the columns which were to be kept. */
  public static void requireKept(List<String> kept, PointSet set, String source) {
    if (set.kept().isEmpty() && !kept.isEmpty()) {
      throw new BadInputException(
          "--keep %s: %s has no such columns; drop --keep, or read a table that has them"
              .formatted(String.join(",", kept), source));
    }
  }
}
