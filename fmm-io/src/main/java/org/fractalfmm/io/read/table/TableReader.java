package org.fractalfmm.io.read.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.source.KeptColumn;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.ColumnRules;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.columns.TextColumn;
import org.fractalfmm.io.read.text.Lines;
import org.fractalfmm.io.read.text.RowCollector;
import org.fractalfmm.io.read.text.TextFile;

/** Reads the rows of one table. Each is used, reported in a notice, or an error. */
final class TableReader {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?(totals?|sum):?");

  private final Lines lines;
  private final Path file;
  private final TableDialect dialect;
  private final SourceRequest request;
  private final int width;
  private final RowCounts counts;
  private long commentsWithNumbers;

  /** The rows of empty cells since the last other row, and all that were passed over. */
  private long emptyRows;

  private long emptyRowsSkipped;

  TableReader(Lines lines, TableDialect dialect, SourceRequest request) {
    this.lines = lines;
    this.file = lines.input().name();
    this.dialect = dialect;
    this.request = request;
    this.width = dialect.columns().size();
    this.counts = new RowCounts(file);
  }

  PointSet read() throws IOException {
    for (int line = 0; line < dialect.preamble(); line++) {
      noteComment(Objects.requireNonNull(lines.next()));
    }
    if (width == 0) {
      return nothing();
    }
    Selection selection = ColumnRules.select(file, dialect.columns(), request);
    RowCollector collector =
        new RowCollector(lines.input(), selection, dialect.separator() == ';', this::looksLikeRow);
    Rows rows = new Rows(lines.rest(), dialect.separator());
    try {
      while (rows.advance()) {
        take(rows, collector);
      }
      if (width > 1 && request.skipsMissing()) {
        takeEmptyRows(collector, dialect.preamble() + rows.line());
      }
      counts.end();
    } catch (CsvParseException malformed) {
      long line = dialect.preamble() + rows.line() + 1;
      throw TextFile.problem(file, line, "a quote is misplaced or not closed");
    } catch (UncheckedIOException failure) {
      throw new IOException("cannot read " + file, failure);
    }
    if (emptyRowsSkipped > 0) {
      request.notice(
          "%s: skipped %s empty row(s); with --skip-missing a target's keeps its place"
              .formatted(file, emptyRowsSkipped));
    }
    if (!dialect.hasHeader()) {
      request.notice(file + ": there is no header, so columns are taken by position");
    }
    if (dialect.titles() > 0) {
      request.notice("%s: skipped %s line(s) of title".formatted(file, dialect.titles()));
    }
    if (commentsWithNumbers > 0) {
      request.notice(
          "%s: skipped %s row(s) of numbers behind # or the like"
              .formatted(file, commentsWithNumbers));
    }
    return collector.finish();
  }

  private boolean looksLikeRow(String line) {
    for (int i = 0; i < line.length() && line.charAt(i) != '#'; i++) {
      if (Character.isDigit(line.charAt(i))) {
        return width == 1
            || dialect.separator() == Rows.BLANKS
            || line.indexOf(dialect.separator()) >= 0;
      }
    }
    return false;
  }

  private void take(Rows rows, RowCollector collector) throws IOException {
    List<String> cells = rows.cells();
    long line = dialect.preamble() + rows.line();
    int filled = Rows.filledWidth(cells);
    if (filled == 0) {
      emptyRows += cells.size() >= width && (width > 1 || request.skipsMissing()) ? 1 : 0;
      return;
    }
    for (String cell : cells) {
      if (holdsRows(cell)) {
        throw TextFile.problem(file, line, "a quote is not closed, and takes in the rows below");
      }
    }
    if (LeadingLines.isComment(cells.get(0)) && !LeadingLines.isRowDespiteMark(cells, width)) {
      noteComment(String.join(String.valueOf(dialect.separator()), cells));
      return;
    }
    if (dialect.counted() && TableDialect.isCount(cells)) {
      counts.start(Long.parseLong(cells.get(0)), line);
      return;
    }
    if (cells.size() < width || filled > width) {
      throw TextFile.problem(
          file,
          line,
          "the row has %s cell(s), but the table has %s; correct the line or put # before it"
              .formatted(filled, width));
    }
    if (isTotal(cells.get(0))) {
      throw TextFile.problem(file, line, "this row looks like a total; delete or rename it");
    }
    if (repeatsHeader(cells)) {
      doubtRepeatedHeader(line);
    }
    takeEmptyRows(collector, line);
    counts.addRow();
    collector.add(cells, line);
  }

  private void takeEmptyRows(RowCollector collector, long line) throws IOException {
    for (; emptyRows > 0; emptyRows--) {
      if (request.skipsMissing()) {
        collector.add(Collections.nCopies(width, ""), line);
      } else {
        emptyRowsSkipped++;
      }
    }
  }

  /** A header of numbers would pass for a point. With --header, such a point may be meant. */
  private void doubtRepeatedHeader(long line) {
    if (request.header().isEmpty()) {
      throw TextFile.problem(
          file, line, "the header stands here again, as after appending to a file; delete it");
    }
    request.notice(
        "%s: line %s is the same as the header, and is taken for a point".formatted(file, line));
  }

  private boolean repeatsHeader(List<String> cells) {
    for (Column column : dialect.columns()) {
      if (!cells.get(column.index()).equals(column.name())) {
        return false;
      }
    }
    return true;
  }

  /** Whether a row is labelled as a spreadsheet's sum, which would pass for one more point. */
  private static boolean isTotal(String firstCell) {
    return !firstCell.isEmpty()
        && Character.isLetter(firstCell.charAt(0))
        && TOTAL.matcher(firstCell).matches();
  }

  private void noteComment(String line) {
    if (LeadingLines.isComment(line)
        && LeadingLines.numbersIn(Rows.split(line, dialect.separator())) > 1) {
      commentsWithNumbers++;
    }
  }

  /** Whether a cell of several lines has one that would pass for a row, as after a stray quote. */
  private boolean holdsRows(String cell) {
    return (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)
        && cell.lines()
            .skip(1)
            .map(line -> Rows.split(line, dialect.separator()))
            .anyMatch(row -> row.size() >= width - 1 && LeadingLines.numbersIn(row) > 0);
  }

  private PointSet nothing() throws IOException {
    if (lines.next() != null) {
      throw lines.problem("no table has started by here; delete some of the lines above it");
    }
    request.notice(file + ": there are no rows");
    int named = request.coordinateColumns().size();
    Points none = Points.of(new double[request.dimension().orElse(named > 0 ? named : 3)][0]);
    return PointSet.of(none, request.chargeSize() == 0 ? List.of() : List.of(new double[0]))
        .withKept(request.keptColumns().stream().<KeptColumn>map(TextColumn::new).toList());
  }
}
