package org.fractalfmm.io.read.table;

import java.util.Collections;
import java.util.List;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.text.Numbers;

/**
 * How a table is written: its separator, where its rows start, and what its columns are.
 *
 * @param preamble the number of lines above the rows: titles, comments and the header
 * @param titles the number of those that are neither header, comment nor empty
 * @param counted whether a line with their number stands before the rows, as in a scan
 */
record TableDialect(
    char separator, int preamble, int titles, boolean counted, List<Column> columns) {
  static TableDialect withHeader(LeadingLines leading, HeaderSearch.HeaderLine header) {
    return of(leading, header.line() + 1, header.line(), header.names());
  }

  /** Any line with a number is a row, so that a damaged one is reported. */
  static TableDialect withoutHeader(LeadingLines leading) {
    int first = leading.firstRowOfNumbers();
    int start = 0;
    while (start < first
        && LeadingLines.numbersIn(leading.rows().get(start)) == 0
        && !leading.isMissingRow(start)) {
      start++;
    }
    return of(leading, start, start, Collections.nCopies(leading.usualWidth(), ""));
  }

  private static TableDialect of(
      LeadingLines leading, int start, int titlesEnd, List<String> names) {
    List<List<String>> rows = leading.rowsFrom(start);
    boolean counted = names.size() >= 3 && !rows.isEmpty() && isCount(rows.get(0));
    int titles =
        (int) leading.rows().stream().limit(titlesEnd).filter(row -> !row.isEmpty()).count();
    return new TableDialect(
        leading.separator(),
        start,
        titles,
        counted,
        TableColumns.of(names, rows.stream().filter(row -> !counted || !isCount(row)).toList()));
  }

  static boolean isCount(List<String> cells) {
    return cells.size() == 1 && Numbers.isWhole(cells.get(0));
  }

  boolean hasHeader() {
    return columns.stream().anyMatch(column -> !column.name().isEmpty());
  }

  TableDialect withColumns(List<Column> others) {
    return new TableDialect(separator, preamble, titles, counted, others);
  }
}
