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

  /** The numbers from which the size of the file is foreseen. */
  private static final int FORECAST_CELLS = 1 << 18;

  private final Input input;
  private final Path file;
  private final Selection selection;
  private final @Nullable Predicate<String> isRow;
  private final RowStore store;
  private final double[] values;
  private final int forecastRow;
  private long lineWithPoint;
  private long lineWithComma;
  private boolean commaIsDecimal;
  private @Nullable BadInputException doubtAboutComma;

  /** For a format whose header gives the number of rows. */
  public RowCollector(Input input, Selection selection) {
    this(input, selection, false, null);
  }

  /**
   * For a format whose rows must be counted.
   *
   * @param commaIsDecimal whether the format shows that 1,234 is not a thousand and more
   * @param isRow a quick test of a line, which may miss rows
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
    this.forecastRow = 1 + FORECAST_CELLS / values.length;
  }

  /** Takes a row with a cell for every column of the file. */
  public void add(List<String> cells, long line) throws IOException {
    if (store.rows() == forecastRow && isRow != null) {
      RowEstimate.check(input, forecastRow, selection.bytesARow(), isRow);
    }
    for (int field = 0; field < values.length; field++) {
      Column column = selection.fields().get(field).column();
      String text = cells.get(column.index());
      double value = Numbers.parse(text);
      if (!Double.isFinite(value)) {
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

  /** A mark that might group thousands would make a number silently 1000 times too small. */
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
