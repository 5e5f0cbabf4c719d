package org.fractalfmm.io.read.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.fractalfmm.io.read.input.Limits;
import org.fractalfmm.io.read.text.Lines;
import org.fractalfmm.io.read.text.Numbers;
import org.fractalfmm.io.read.text.TextFile;

/**
 * The first lines of a table, split at one separator.
 *
 * @param rows the cells of each line; none for a comment or an empty line
 */
record LeadingLines(List<String> lines, char separator, List<List<String>> rows) {
  /** The separators to try, best first. A comma comes last, since it may be a decimal mark. */
  private static final List<Character> SEPARATORS = List.of('\t', ';', '|', Rows.BLANKS, ',');

  private static final Comparator<LeadingLines> MERIT =
      Comparator.comparingInt(LeadingLines::numbers)
          .thenComparingInt(LeadingLines::regularity)
          .thenComparingInt(LeadingLines::cells);

  private static final int MOST_CHARS = 1 << 20;
  private static final int MOST_ROWS = 200;
  private static final int MOST_LINES = 50_000;

  /** The rows to read however wide they are: a title, a header and two rows of numbers. */
  private static final int LEAST_ROWS = 4;

  /** Reads ahead without consuming, and takes the separator that yields the most numbers. */
  static LeadingLines peek(Lines text) throws IOException {
    List<String> lines = firstLines(text);
    List<LeadingLines> candidates =
        SEPARATORS.stream().map(separator -> split(lines, separator)).toList();
    LeadingLines best = Collections.max(candidates, MERIT);
    if (best.separator != Rows.BLANKS) {
      return best;
    }
    return candidates.stream().filter(LeadingLines::hasBlanksOnlyInText).max(MERIT).orElse(best);
  }

  /** Whether splitting at blanks would only break up text, such as "Room 5" or "New York". */
  private boolean hasBlanksOnlyInText() {
    boolean phrases = false;
    for (List<String> row : rows.subList(firstRowOfNumbers(), rows.size())) {
      boolean hasNumbers = numbersIn(row) >= 2;
      for (String cell : row) {
        List<String> words = TextFile.words(cell);
        int numbers = words.size() < 2 ? 0 : numbersIn(words);
        if (numbers > 0 && numbers == words.size()) {
          return false;
        }
        phrases = phrases || (words.size() > 1 && hasNumbers);
      }
    }
    return phrases && separator != Rows.BLANKS;
  }

  /** Besides #, those of MATLAB and COMSOL, CloudCompare, and Fortran. */
  static boolean isComment(String line) {
    String text = TextFile.trim(line);
    return !text.isEmpty() && ("#%!".indexOf(text.charAt(0)) >= 0 || text.startsWith("//"));
  }

  static String uncommented(String line) {
    return TextFile.trim(line).replaceFirst("^([#%!]+|//+)\\s*", "");
  }

  /**
   * Whether a row that starts like a comment is still data: it has an id such as #7, or an #N/A.
   */
  static boolean isRowDespiteMark(List<String> cells, int width) {
    return cells.size() == width
        && numbersIn(cells) > 0
        && (cells.get(0).startsWith("#")
            ? cells.get(0).matches("#[^\\s#].*")
            : numbersIn(cells) > 1);
  }

  /** The rows from a line on, without comments and empty lines. */
  List<List<String>> rowsFrom(int line) {
    return rows.stream().skip(line).filter(row -> !row.isEmpty()).toList();
  }

  /** The cells in the first row of numbers, counting empty ones at its end that others fill. */
  int usualWidth() {
    int first = firstRowOfNumbers();
    int widest = rowsFrom(first).stream().mapToInt(List::size).max().orElse(0);
    return widest == 0 ? 0 : Math.min(widest, Rows.splitWhole(lines.get(first), separator).size());
  }

  /** Whether a line has several cells, and a missing value in each. */
  boolean isMissingRow(int line) {
    List<String> cells = Rows.splitWhole(lines.get(line), separator);
    return cells.size() > 1 && cells.stream().allMatch(Numbers::isMissing);
  }

  static int numbersIn(List<String> cells) {
    return (int) cells.stream().filter(Numbers::isNumeric).count();
  }

  /** The first line with more than half the numbers of a usual row, else the number of lines. */
  int firstRowOfNumbers() {
    int[] counts = rows.stream().mapToInt(LeadingLines::numbersIn).toArray();
    int[] sorted = Arrays.stream(counts).filter(count -> count > 0).sorted().toArray();
    int usual = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
    int line = 0;
    while (line < counts.length && 2 * counts[line] <= usual) {
      line++;
    }
    return line;
  }

  private static LeadingLines split(List<String> lines, char separator) {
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
    return new LeadingLines(lines, separator, rows);
  }

  private int numbers() {
    return rows.stream().mapToInt(LeadingLines::numbersIn).sum();
  }

  private int cells() {
    return rows.stream().mapToInt(LeadingLines::width).sum();
  }

  /**
   * Counts a row's cells, except those that end in a comma, which show that it was split at the
   * wrong separator.
   */
  private static int width(List<String> row) {
    return (int) row.stream().filter(cell -> !cell.endsWith(",")).count();
  }

  /** How many separators there are in the rows that are as wide as the last. */
  private int regularity() {
    int[] widths = rows.stream().mapToInt(LeadingLines::width).filter(width -> width > 0).toArray();
    return Arrays.stream(widths)
        .filter(width -> width == widths[widths.length - 1])
        .map(width -> width - 1)
        .sum();
  }

  private static List<String> firstLines(Lines text) throws IOException {
    List<String> lines = new ArrayList<>();
    long chars = 0;
    int rows = 0;
    while (rows < MOST_ROWS
        && lines.size() < MOST_LINES
        && chars < (rows < LEAST_ROWS ? Limits.LINE * LEAST_ROWS : MOST_CHARS)) {
      String line = text.peek(lines.size());
      if (line == null) {
        break;
      }
      lines.add(line);
      chars += line.length();
      rows += line.isBlank() || isComment(line) ? 0 : 1;
    }
    return lines;
  }
}
