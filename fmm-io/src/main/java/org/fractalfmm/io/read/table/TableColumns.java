package org.fractalfmm.io.read.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.ColumnNames;

/** The columns of a table, from its header and its first rows. */
public final class TableColumns {
  /** A column that counts up through so many rows is an identifier, whatever it is called. */
  private static final int ROWS_OF_A_COUNTER = 20;

  /** So many different whole numbers beside decimal ones may be an index with gaps. */
  private static final int ROWS_OF_AN_INDEX = 5;

  private TableColumns() {}

  /** Gives each column its type. Those without a name have an empty one. */
  public static List<Column> of(List<String> names, List<List<String>> rows) {
    boolean named = names.stream().anyMatch(name -> !name.isEmpty());
    boolean numbered =
        ColumnNames.areNumbered(
            names.stream().map(Column::key).dropWhile(ColumnNames::isIndex).toList());
    boolean labels = numbered;
    List<Column> columns = new ArrayList<>();
    for (String name : names) {
      int index = columns.size();
      labels &= ColumnNames.isIndex(Column.key(name));
      Column.Type type = Cells.areNumeric(rows, index) ? Column.Type.REAL : Column.Type.TEXT;
      if (named && !numbered && rows.size() >= ROWS_OF_A_COUNTER && Cells.count(rows, index)) {
        type = Column.Type.ATTRIBUTE;
      }
      columns.add(new Column(index, name, labels ? Column.Type.INDEX : type));
    }
    return columns;
  }

  private static boolean startsWithIndex(List<List<String>> rows) {
    return rows.size() >= ROWS_OF_AN_INDEX
        ? Cells.areLabels(rows, 0)
        : rows.size() > 1 && rows.get(0).get(0).matches("[01]") && Cells.count(rows, 0);
  }

  /** Refuses to take columns by position where the rows suggest another meaning. */
  public static void requirePlain(
      List<Column> columns, List<List<String>> rows, Path file, SourceRequest request) {
    if (columns.stream().anyMatch(column -> !column.name().isEmpty())) {
      return;
    }
    int dimension = request.dimension().orElse(3);
    if (request.coordinateColumns().isEmpty()
        && dimension > 1
        && startsWithIndex(rows)
        && IntStream.rangeClosed(1, dimension).allMatch(column -> Cells.arePointed(rows, column))) {
      throw new BadInputException(
          file
              + ": column 1 numbers the rows, so it may be an index or a coordinate; choose with --coords and --charges, by number from 1");
    }
    for (int column = dimension;
        request.chargeSize() > 0
            && request.chargeColumns().isEmpty()
            && column + 3 <= columns.size();
        column++) {
      if (columns.get(column).type() == Column.Type.REAL
          && Cells.areColours(rows, column)
          && Cells.arePointed(rows, 0)) {
        throw new BadInputException(
            "%s: columns %s to %s may be colours or charges; choose with --charges, or give --charges none for charges of 1"
                .formatted(file, column + 1, column + 3));
      }
    }
  }
}
