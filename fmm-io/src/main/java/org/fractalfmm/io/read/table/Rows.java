package org.fractalfmm.io.read.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.io.read.input.Limits;
import org.fractalfmm.io.read.text.TextFile;

/** Splits text into rows of trimmed cells. */
final class Rows {
  /** The separator that stands for any run of spaces and tabs. */
  static final char BLANKS = ' ';

  private final Iterator<CsvRecord> records;
  private final char separator;
  private List<String> cells = List.of();
  private long line;

  Rows(Reader text, char separator) {
    this.separator = separator;
    this.records =
        CsvReader.builder()
            .fieldSeparator(separator)
            .skipEmptyLines(false)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .build(
                CsvRecordHandler.of(limits -> limits.maxFields(Limits.LINE + 1)),
                separator == BLANKS ? new TabsAsSpaces(text) : text)
            .iterator();
  }

  /** The cells of one line without the empty ones at its end. */
  static List<String> split(String line, char separator) {
    List<String> cells = splitWhole(line, separator);
    return cells.subList(0, filledWidth(cells));
  }

  /** The cells of one line. A title may break quoting rules. */
  static List<String> splitWhole(String line, char separator) {
    if (line.isEmpty()) {
      return List.of();
    }
    try {
      Rows rows = new Rows(new StringReader(line), separator);
      return rows.advance() ? rows.cells : List.of();
    } catch (CsvParseException badQuotes) {
      return List.of(line);
    }
  }

  /** Moves to the next row, if there is one. */
  boolean advance() {
    try {
      if (!records.hasNext()) {
        return false;
      }
    } catch (CsvParseException failure) {
      // The parser wraps whatever is thrown beneath it.
      if (failure.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      if (failure.getCause() instanceof BadInputException problem) {
        throw problem;
      }
      throw failure.getCause() instanceof CancellationException interrupt ? interrupt : failure;
    }
    CsvRecord record = records.next();
    line = record.getStartingLineNumber();
    cells = new ArrayList<>(record.getFieldCount());
    for (int i = 0; i < record.getFieldCount(); i++) {
      String cell = record.getField(i);
      if (separator != BLANKS || !cell.isEmpty()) {
        cells.add(unquoted(TextFile.trim(cell)));
      }
    }
    return true;
  }

  List<String> cells() {
    return cells;
  }

  /** The line on which the row starts, from 1. */
  long line() {
    return line;
  }

  /** The number of cells up to the last that is not empty. */
  static int filledWidth(List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Removes the quotes that the parser leaves: single ones, and double ones after a space. */
  private static String unquoted(String cell) {
    int last = cell.length() - 1;
    boolean quoted =
        last > 0
            && (cell.charAt(0) == '"' || cell.charAt(0) == '\'')
            && cell.charAt(last) == cell.charAt(0);
    return quoted ? cell.substring(1, last) : cell;
  }

  private static final class TabsAsSpaces extends FilterReader {
    TabsAsSpaces(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = super.read(buffer, offset, length);
      for (int i = offset; i < offset + count; i++) {
        if (buffer[i] == '\t') {
          buffer[i] = ' ';
        }
      }
      return count;
    }
  }
}
