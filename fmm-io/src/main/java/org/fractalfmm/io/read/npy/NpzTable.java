package org.fractalfmm.io.read.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.ColumnNames;
import org.fractalfmm.io.read.text.Numbers;

/** Chooses the arrays of an archive that make its table. */
final class NpzTable {
  /**
   * The arrays with their entries in the archive, and the request with what they show of the
   * dimension.
   */
  record Members(List<String> entries, List<NpyArray> arrays, SourceRequest request) {}

  private final Path file;
  private final SourceRequest request;
  private final Map<String, NpyHeader> headers = new LinkedHashMap<>();

  /** The arrays that cannot be columns, each with the reason. */
  private final Map<String, BadInputException> unfit = new LinkedHashMap<>();

  NpzTable(Path file, SourceRequest request) {
    this.file = file;
    this.request = request;
  }

  void offer(String entry, long size, InputStream in) throws IOException {
    NpyHeader header;
    try {
      header = NpyHeader.read(in, file);
    } catch (BadInputException noTable) {
      unfit.put(entry, noTable);
      return;
    }
    if (header.fileBytes() != (double) size) {
      throw header.mismatch(file, header.fileBytes() > (double) size ? "fewer" : "more");
    }
    headers.put(entry, header);
  }

  Members choose() {
    if (headers.isEmpty()) {
      throw unfit.values().stream()
          .findFirst()
          .orElseGet(() -> new BadInputException(file + " holds no array"));
    }
    String lead =
        headers.keySet().stream()
            .filter(this::hasFirstAxis)
            .findFirst()
            .or(
                () ->
                    headers.entrySet().stream()
                        .filter(entry -> entry.getValue().columns() > 1)
                        .map(Map.Entry::getKey)
                        .findFirst())
            .orElse(headers.keySet().iterator().next());
    NpyHeader first = Objects.requireNonNull(headers.get(lead));
    boolean byColumn = first.isByColumn(file, request);
    long rows = byColumn ? first.columns() : first.rows();
    Map<String, NpyHeader> members = new LinkedHashMap<>(Map.of(lead, first));
    members.putAll(headers);
    members
        .values()
        .removeIf(header -> header.rows() != rows && !(byColumn && liesByColumn(header, rows)));
    noteUnused(members.keySet(), rows);
    // Arrays that were saved without keywords are called arr_0, arr_1 and so on.
    boolean unnamed = members.keySet().stream().allMatch(entry -> name(entry).matches("arr_\\d+"));
    boolean whole =
        members.size() == 1
            && first.shape().size() == 2
            && request.coordinateColumns().stream().allMatch(Numbers::isWhole);
    List<NpyArray> arrays = new ArrayList<>();
    members.forEach(
        (entry, header) ->
            arrays.add(
                NpyArray.of(
                    file,
                    header,
                    unnamed || whole ? "" : name(entry),
                    byColumn && liesByColumn(header, rows))));
    int axes = arrays.get(0).fields().size();
    boolean shown =
        unnamed
            && !whole
            && axes > 1
            && axes <= 3
            && !first.isStructured()
            && request.dimension().isEmpty();
    if (unnamed && members.size() > 1) {
      request.notice(file + ": the arrays have no names, so their columns are taken by position");
    }
    return new Members(
        List.copyOf(members.keySet()), arrays, shown ? request.withDimension(axes) : request);
  }

  private static boolean liesByColumn(NpyHeader header, long points) {
    return header.shape().size() == 2 && !header.isStructured() && header.columns() == points;
  }

  private boolean hasFirstAxis(String entry) {
    Stream<String> fields =
        Objects.requireNonNull(headers.get(entry)).element().stream().map(NpyField::name);
    List<String> wanted = request.coordinateColumns();
    return Stream.concat(Stream.of(name(entry), name(entry) + "_x"), fields)
        .map(Column::key)
        .anyMatch(
            key ->
                wanted.isEmpty()
                    ? ColumnNames.isFirstAxis(key)
                    : key.equals(Column.key(wanted.get(0))));
  }

  private void noteUnused(Set<String> members, long rows) {
    String[] unused =
        Stream.concat(headers.keySet().stream(), unfit.keySet().stream())
            .filter(entry -> !members.contains(entry))
            .map(NpzTable::name)
            .toArray(String[]::new);
    for (String name : unused) {
      if (request.chargeSize() > 0
          && request.chargeColumns().isEmpty()
          && Column.key(name).matches("q|charges?|mass(es)?|weights?")) {
        throw new BadInputException(
            "%s: %s does not hold numbers for each of the %s points; give --transposed if the coordinates have a column for each point, or --charges none to do without"
                .formatted(file, name, rows));
      }
    }
    if (unused.length > 0) {
      request.notice(
          "%s: not used, as they hold no numbers for each of the %s points: %s"
              .formatted(file, rows, Column.labels(Column.named(Column.Type.TEXT, 0, unused))));
    }
  }

  private static String name(String entry) {
    return entry.substring(0, entry.length() - ".npy".length());
  }
}
