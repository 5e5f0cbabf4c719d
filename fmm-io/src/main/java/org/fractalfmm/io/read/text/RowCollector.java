package org.fractalfmm.io.read.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.RowStore;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.input.Input;
import org.jspecify.annotations.Nullable;

/** Parses the selected cells of each row of text, for a {@link RowStore}. */
public final class RowCollector {
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

  /** How many numbers are parsed before a {@link RowEstimate} judges whether the file fits. */
  private static final int CELLS_BEFORE_ESTIMATE = 1 << 18;

  private final Input input;
  private final Path file;
  private final Selection selection;
  private final @Nullable Predicate<String> isRow;
  private final RowStore store;
  private final double[] values;
  private final int rowsBeforeEstimate;
  private long lineWithPoint;
  private long lineWithComma;
  private boolean commaIsDecimal;
  private @Nullable BadInputException doubtAboutComma;

  /** Makes a collector for a format whose header gives the number of rows. */
  public RowCollector(Input input, Selection selection) {
    this(input, selection, false, null);
  }

  /**
   * Makes a collector for a format whose rows must be counted.
   *
   * @param commaIsDecimal whether the format shows that the comma in 1,234 is a decimal mark
   * @param isRow a quick test of whether a line is a row, which may miss some
   */
  public RowCollector(
      Input input, Selection selection, boolean commaIsDecimal, @Nullable Predicate<String> isRow) {
    this.input = input;
    this.file = input.name();
    this.selection = selection;
    this.commaIsDecimal = commaIsDecimal;
    this.isRow = isRow;
    this.store = new RowStore(selection, input.demand());
    this.values = new double[selection.fields().size()];
    this.rowsBeforeEstimate = 1 + CELLS_BEFORE_ESTIMATE / values.length;
  }

  /**
   * Parses and stores one row.
   *
   * @param cells a cell for every column of the file
   * @param line the row's line number, for messages
   */
  public void add(List<String> cells, long line) throws IOException {
    if (store.rows() == rowsBeforeEstimate && isRow != null) {
      RowEstimate.check(input, rowsBeforeEstimate, selection.bytesARow(), isRow);
    }
    for (int field = 0; field < values.length; field++) {
      Column column = selection.fields().get(field).column();
      String text = cells.get(column.index());
      double value = Numbers.parse(text);
      if (!Double.isFinite(value)
          && !(selection.request().skipsMissing() && Numbers.isMissing(text))) {
        throw TextFile.problem(file, line, Numbers.complaint(column.label(), text));
      }
      checkDecimalMark(column, text, line);
      values[field] = value;
    }
    store.add(values, cells::get);
  }

  public PointSet finish() {
    if (doubtAboutComma != null && !commaIsDecimal) {
      throw doubtAboutComma;
    }
    return store.finish();
  }

  /**
   * Refuses a mix of decimal points and commas, and notes a comma that might group thousands.
   * Taking that for a decimal mark would silently make a number 1000 times too small.
   */
  private void checkDecimalMark(Column column, String text, long line) {
    if (text.indexOf('.') >= 0) {
      lineWithPoint = line;
    } else if (text.indexOf(',') >= 0) {
      lineWithComma = line;
      commaIsDecimal = commaIsDecimal || !THOUSANDS.matcher(text).matches();
      if (!commaIsDecimal && doubtAboutComma == null) {
        doubtAboutComma =
            markProblem(column, text, line, "whose comma may be decimal or group thousands");
      }
    }
    if (lineWithPoint > 0 && lineWithComma > 0) {
      String other =
          lineWithComma == line && text.contains(",")
              ? "a point in line " + lineWithPoint
              : "a comma in line " + lineWithComma;
      throw markProblem(column, text, line, "but another number has " + other);
    }
  }

  private BadInputException markProblem(Column column, String text, long line, String doubt) {
    return TextFile.problem(
        file,
        line,
        "%s is \"%s\", %s; save the file with decimal points and no thousands separators"
            .formatted(column.label(), text, doubt));
  }
}
