package org.fractalfmm.io.read.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.text.Numbers;

/**
 * How a table is written: its separator, where its rows start, and what its columns are.
 *
 * @param preamble the number of lines above the rows: titles, comments and the header
 * @param titles the number of those that are neither header, comment nor empty
 */
record TableDialect(char separator, int preamble, int titles, List<Column> columns) {
  static TableDialect of(LeadingLines leading, SourceRequest request) {
    List<List<String>> rows = leading.rows();
    int first = leading.firstRowOfNumbers();
    int width = first < rows.size() ? rows.get(first).size() : 0;
    List<String> wanted = request.coordinateColumns();
    String axis = Column.key(wanted.isEmpty() ? "x" : wanted.get(0));

    // The header is the last line above the numbers that names the first coordinate...
    for (int line = first - 1; line >= 0; line--) {
      List<String> names = namesIn(leading, line, width);
      if (!Numbers.isNumeric(axis) && names.stream().map(Column::key).anyMatch(axis::equals)) {
        return withHeader(leading, line, names);
      }
    }
    // ...else the first line of words that is as wide as they are.
    for (int line = 0; line < first; line++) {
      List<String> cells = rows.get(line);
      boolean wideEnough = cells.size() >= Math.max(1, width);
      if (wideEnough && LeadingLines.numbersIn(cells) == 0) {
        return withHeader(leading, line, cells);
      }
    }
    // With no header, any line with a number is a row, so that a damaged one is reported.
    int start = 0;
    while (start < first && LeadingLines.numbersIn(rows.get(start)) == 0) {
      start++;
    }
    List<String> unnamed = Collections.nCopies(width, "");
    return new TableDialect(
        leading.separator(), start, titles(leading, start), columns(leading, start, unnamed));
  }

  /**
   * The column names that a line would give as the header. A comment gives them only if it is as
   * wide as the rows.
   */
  private static List<String> namesIn(LeadingLines leading, int line, int width) {
    String text = leading.lines().get(line);
    if (!LeadingLines.isComment(text)) {
      return leading.rows().get(line);
    }
    String uncommented = text.replaceFirst("^\\s*#+\\s*", "");
    for (char separator : new char[] {leading.separator(), ',', Rows.BLANKS}) {
      List<String> names = Rows.split(uncommented, separator);
      if (names.size() == width || (width == 0 && names.size() > 1)) {
        return names;
      }
    }
    return List.of();
  }

  private static TableDialect withHeader(LeadingLines leading, int line, List<String> names) {
    return new TableDialect(
        leading.separator(), line + 1, titles(leading, line), columns(leading, line + 1, names));
  }

  private static int titles(LeadingLines leading, int end) {
    return (int) leading.rows().stream().limit(end).filter(row -> !row.isEmpty()).count();
  }

  /**
   * Gives each named column its type. A single number makes it numeric, so that text among numbers
   * is an error.
   */
  private static List<Column> columns(LeadingLines leading, int start, List<String> names) {
    List<List<String>> rows =
        leading.rows().stream().skip(start).filter(r -> !r.isEmpty()).toList();
    List<Column> columns = new ArrayList<>();
    for (String name : names) {
      int index = columns.size();
      boolean numeric =
          rows.stream().anyMatch(row -> index < row.size() && Numbers.isNumeric(row.get(index)));
      Column.Type type = numeric || rows.isEmpty() ? Column.Type.REAL : Column.Type.TEXT;
      columns.add(new Column(index, name, type));
    }
    return columns;
  }
}
