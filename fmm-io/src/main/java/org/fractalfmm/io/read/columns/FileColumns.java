package org.fractalfmm.io.read.columns;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.SourceRequest;

/** The columns of one file, as a request may name them and as messages list them. */
final class FileColumns {
  private final Path file;
  private final List<Column> all;
  private final List<Column> data;
  private final SourceRequest request;
  private final boolean hasHeader;
  private final boolean numbered;

  FileColumns(Path file, List<Column> columns, SourceRequest request) {
    this.file = file;
    this.all = columns;
    this.request = request;
    data = where(columns, column -> column.type() != Column.Type.INDEX);
    hasHeader = columns.stream().anyMatch(column -> !column.name().isEmpty());
    numbered = hasHeader && ColumnNames.areNumbered(data.stream().map(Column::key).toList());
  }

  /** All but any row labels. */
  List<Column> data() {
    return data;
  }

  /** Whether names tell what the columns are; otherwise their positions do. */
  boolean named() {
    return hasHeader && !numbered;
  }

  boolean numbered() {
    return numbered;
  }

  boolean has(String key) {
    return all.stream().anyMatch(column -> column.key().equals(key));
  }

  /** Finds columns as {@link #find} does. The name of a vector stands for its components. */
  List<Column> findAll(List<String> names, String flag) {
    List<Column> found = new ArrayList<>();
    for (String name : names) {
      Pattern component = Pattern.compile(Pattern.quote(Column.key(name)) + "_([xyz]|\\d+)");
      List<Column> parts =
          matches(name).isEmpty()
              ? where(all, column -> component.matcher(column.key()).matches())
              : List.of();
      found.addAll(parts.isEmpty() ? List.of(find(name, flag)) : parts);
    }
    return found;
  }

  /** Finds a column by its exact name, else by its key, else by its number from 1. */
  Column find(String name, String flag) {
    List<Column> found = matches(name);
    if (found.size() != 1) {
      throw problem(
          "%s named \"%s\"; choose columns with %s, by name or by number from 1"
              .formatted(found.isEmpty() ? "no column is" : "several columns are", name, flag));
    }
    return found.get(0);
  }

  private List<Column> matches(String name) {
    String key = Column.key(name);
    List<Column> found = where(all, column -> column.name().equals(name));
    if (found.isEmpty()) {
      found = where(all, column -> column.key().equals(key));
    }
    if (found.isEmpty() || (isNumber(name) && numbered && !numbersAreNames())) {
      found = where(all, column -> Integer.toString(column.index() + 1).equals(name));
    }
    return found;
  }

  /** Under the header 0, 1, 2, the user's numbers are all names or all positions. */
  private boolean numbersAreNames() {
    return Stream.of(request.coordinateColumns(), request.chargeColumns(), request.keptColumns())
        .flatMap(List::stream)
        .filter(FileColumns::isNumber)
        .allMatch(this::has);
  }

  private static boolean isNumber(String name) {
    return name.matches("\\d+");
  }

  static List<Column> where(List<Column> from, Predicate<Column> condition) {
    return from.stream().filter(condition).toList();
  }

  void notice(String message) {
    request.notice(file + ": " + message);
  }

  BadInputException problem(String message) {
    String listing =
        hasHeader
            ? "The columns are " + Column.labels(all)
            : "It has %s column%s and no header".formatted(all.size(), all.size() == 1 ? "" : "s");
    return new BadInputException(file + ": " + message + ". " + listing);
  }
}
