package org.fractalfmm.io.read.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.FileFormat;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.Orientation;
import org.fractalfmm.io.read.input.Input;
import org.fractalfmm.io.read.text.Lines;

/** CSV and its relatives. The separator and the header are found from the first lines. */
public final class TableFormat implements FileFormat {
  /** For {@link java.util.ServiceLoader}. */
  public TableFormat() {}

  @Override
  public String name() {
    return "table";
  }

  @Override
  public String description() {
    return "rows of text, separated by commas, semicolons, tabs, bars or spaces";
  }

  @Override
  public List<String> plainExtensions() {
    return List.of(".csv", ".tsv", ".txt", ".dat");
  }

  @Override
  public PointSet read(Input input, SourceRequest request) throws IOException {
    return read(new Lines(input), request, UnaryOperator.identity());
  }

  /**
   * Reads a table from lines that may have been peeked at, but not consumed.
   *
   * @param meaning what a format knows of columns that have no header
   */
  public static PointSet read(
      Lines lines, SourceRequest request, UnaryOperator<List<Column>> meaning) throws IOException {
    Path file = lines.input().name();
    LeadingLines leading = LeadingLines.peek(lines);
    HeaderSearch search = new HeaderSearch(leading, file, request);
    Optional<HeaderSearch.HeaderLine> header = search.find();
    if (header.isPresent()) {
      if (request.transposed().orElse(false)) {
        request.notice(
            file + ": it has a header, so each row is taken for a point in spite of --transposed");
      }
      return new TableReader(lines, TableDialect.withHeader(leading, header.get()), request).read();
    }
    int first = leading.firstRowOfNumbers();
    List<List<String>> rows = leading.rowsFrom(first);
    List<String> rowLabels = rows.stream().map(row -> Column.key(row.get(0))).toList();
    if (request.transposed().isEmpty()
        && rows.size() <= Orientation.ROWS_OF_A_POINT
        && rowLabels.containsAll(List.of("x", "y"))) {
      throw new BadInputException(
          file
              + ": its rows are labelled x and y, so it seems to have a column for each point; give --transposed if it has, or --transposed=false");
    }
    // An empty corner shows that the first row and column hold labels.
    int labels = !rows.isEmpty() && rows.get(0).get(0).isEmpty() ? 1 : 0;
    if (Orientation.isByColumn(
        file, rows.size() - labels, leading.usualWidth() - labels, request)) {
      return read(TransposedText.of(lines, leading), request.withTransposed(false), meaning);
    }
    if (NumberedHeader.heads(rows, file, request)) {
      HeaderSearch.HeaderLine numbers =
          new HeaderSearch.HeaderLine(first, search.withRowLabels(rows.get(0)));
      return new TableReader(lines, TableDialect.withHeader(leading, numbers), request).read();
    }
    TableDialect plain = TableDialect.withoutHeader(leading);
    TableDialect known = plain.withColumns(meaning.apply(plain.columns()));
    TableColumns.requirePlain(known.columns(), rows, file, request);
    return new TableReader(lines, known, request).read();
  }
}
