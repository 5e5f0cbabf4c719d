package org.fractalfmm.io.read.text;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.Selection;
import org.jspecify.annotations.Nullable;

/** Parses the selected cells of each row of text, and keeps only their numbers. */
public final class RowCollector {
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
  private static final int MOST_ROWS = 1 << 30;

  private final Path file;
  private final Selection selection;
  private final double[][] values;
  private int rows;
  private long lineWithPoint;
  private long lineWithComma;
  private boolean commaIsDecimal;
  private @Nullable BadInputException doubtAboutComma;

  /**
   * Starts with no rows.
   *
   * @param commaIsDecimal whether the format shows that 1,234 is not a thousand and more
   */
  public RowCollector(Path file, Selection selection, boolean commaIsDecimal) {
    this.file = file;
    this.selection = selection;
    this.commaIsDecimal = commaIsDecimal;
    this.values = new double[selection.fields().size()][64];
  }

  /** Takes a row with a cell for every column of the file. */
  public void add(List<String> cells, long line) {
    if (rows == MOST_ROWS) {
      throw TextFile.problem(file, line, "a file may have at most " + MOST_ROWS + " rows");
    }
    if (rows == values[0].length) {
      resize(2 * rows);
    }
    for (int field = 0; field < values.length; field++) {
      Column column = selection.fields().get(field).column();
      String text = cells.get(column.index());
      double value = Numbers.parse(text);
      if (!Double.isFinite(value)) {
        throw TextFile.problem(file, line, Numbers.complaint(column.label(), text));
      }
      checkDecimalMark(column, text, line);
      values[field][rows] = value;
    }
    rows++;
  }

  public PointSet finish() {
    if (doubtAboutComma != null && !commaIsDecimal) {
      throw doubtAboutComma;
    }
    resize(rows);
    return selection.assemble(values);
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

  private void resize(int length) {
    for (int field = 0; field < values.length; field++) {
      values[field] = Arrays.copyOf(values[field], length);
    }
  }
}
