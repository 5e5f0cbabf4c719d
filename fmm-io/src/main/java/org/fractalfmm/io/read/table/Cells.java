package org.fractalfmm.io.read.table;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.io.read.text.Numbers;

/** What the first rows of a table show of one column. */
final class Cells {
  /** Bytes that stay below this are more likely small counts than colours. */
  private static final int DARKEST = 16;

  private Cells() {}

  private static Stream<String> of(List<List<String>> rows, int column) {
    return rows.stream().map(row -> column < row.size() ? row.get(column) : "");
  }

  /** A single number is enough, so that text among numbers is an error. */
  static boolean areNumeric(List<List<String>> rows, int column) {
    return rows.isEmpty() || of(rows, column).anyMatch(Numbers::isNumeric);
  }

  /** Whether there are numbers, and each has a decimal mark or an exponent. */
  static boolean arePointed(List<List<String>> rows, int column) {
    List<String> numbers =
        of(rows, column).filter(cell -> Double.isFinite(Numbers.parse(cell))).toList();
    return !numbers.isEmpty() && numbers.stream().noneMatch(cell -> cell.matches("[+-]?\\d+"));
  }

  /** Whether they are whole numbers that go up by one. */
  static boolean count(List<List<String>> rows, int column) {
    List<String> cells = of(rows, column).toList();
    return cells.stream().allMatch(Numbers::isWhole)
        && IntStream.range(1, cells.size())
            .allMatch(i -> Long.parseLong(cells.get(i)) == Long.parseLong(cells.get(i - 1)) + 1);
  }

  /** Whether they are whole numbers, no two alike. */
  static boolean areLabels(List<List<String>> rows, int column) {
    return of(rows, column).filter(Numbers::isWhole).distinct().count() == rows.size();
  }

  /** Whether it and the next two hold the bytes of red, green and blue. */
  static boolean areColours(List<List<String>> rows, int column) {
    List<String> cells =
        IntStream.range(column, column + 3).boxed().flatMap(i -> of(rows, i)).toList();
    return cells.stream().allMatch(cell -> Numbers.isWhole(cell) && Long.parseLong(cell) < 256)
        && cells.stream().anyMatch(cell -> Long.parseLong(cell) >= DARKEST);
  }
}
