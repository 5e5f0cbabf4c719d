package org.fractalfmm.io.read.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fractalfmm.io.read.text.Numbers;
import org.fractalfmm.io.read.text.TextFile;

/**
 * The first lines of a table, split at one separator.
 *
 * @param rows the cells of each line; none for a comment or an empty line
 */
record Sample(List<String> lines, char separator, List<List<String>> rows) {
  /** In order of preference: a comma comes last, since it may be a decimal mark. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', Rows.BLANKS, ',');

  private static final int MOST_CHARS = 1 << 20;
  private static final int MOST_ROWS = 200;

  /** Reads ahead without consuming, and takes the separator that yields the most numbers. */
  static Sample peek(BufferedReader text) throws IOException {
    List<String> lines = firstLines(text);
    return SEPARATORS.stream()
        .map(separator -> split(lines, separator))
        .max(
            Comparator.comparingInt(Sample::numbers)
                .thenComparingInt(Sample::regularity)
                .thenComparingInt(Sample::cells))
        .orElseThrow();
  }

  static boolean isComment(String line) {
    return TextFile.trim(line).startsWith("#");
  }

  /** Whether a row that starts with # is still data: it has an id such as #7, or an #N/A. */
  static boolean isRowDespiteMark(List<String> cells, int width) {
    return cells.size() == width && numbersIn(cells) > 0 && cells.get(0).matches("#[^\\s#].*");
  }

  static int numbersIn(List<String> cells) {
    return (int) cells.stream().filter(Numbers::isNumeric).count();
  }

  /** The first line with more than half the numbers of a usual row, else the number of lines. */
  int firstRowOfNumbers() {
    int[] counts = rows.stream().mapToInt(Sample::numbersIn).toArray();
    int[] sorted = Arrays.stream(counts).filter(count -> count > 0).sorted().toArray();
    int usual = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    int line = 0;
    while (line < counts.length && 2 * counts[line] <= usual) {
      line++;
    }
    return line;
  }

  private static Sample split(List<String> lines, char separator) {
    List<List<String>> rows = new ArrayList<>();
    int width = 0;
    // From the bottom up, so that the width is known by the time a marked line is met.
    for (int line = lines.size() - 1; line >= 0; line--) {
      List<String> cells = Rows.split(lines.get(line), separator);
      if (!isComment(lines.get(line))) {
        width = width == 0 ? cells.size() : width;
      } else if (!isRowDespiteMark(cells, width)) {
        cells = List.of();
      }
      rows.add(cells);
    }
    Collections.reverse(rows);
    return new Sample(lines, separator, rows);
  }

  private int numbers() {
    return rows.stream().mapToInt(Sample::numbersIn).sum();
  }

  private int cells() {
    return rows.stream().mapToInt(Sample::width).sum();
  }

  /** A cell that ends in a comma shows that the row was split at the wrong separator. */
  private static int width(List<String> row) {
    return (int) row.stream().filter(cell -> !cell.endsWith(",")).count();
  }

  /** How many separators there are in the rows that are as wide as the last. */
  private int regularity() {
    int[] widths = rows.stream().mapToInt(Sample::width).filter(width -> width > 0).toArray();
    return Arrays.stream(widths)
        .filter(width -> width == widths[widths.length - 1])
        .map(width -> width - 1)
        .sum();
  }

  private static List<String> firstLines(BufferedReader text) throws IOException {
    char[] head = new char[MOST_CHARS];
    text.mark(head.length + 1);
    int length = 0;
    int count = 0;
    while (count >= 0 && length < head.length) {
      length += count;
      count = text.read(head, length, head.length - length);
    }
    text.reset();
    List<String> lines = new String(head, 0, length).lines().toList();
    int whole = length < head.length ? lines.size() : Math.max(1, lines.size() - 1);
    int end = 0;
    for (int rows = 0; end < whole && rows < MOST_ROWS; end++) {
      rows += lines.get(end).isBlank() || isComment(lines.get(end)) ? 0 : 1;
    }
    return List.copyOf(lines.subList(0, end));
  }
}
