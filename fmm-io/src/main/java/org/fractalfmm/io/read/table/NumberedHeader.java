package org.fractalfmm.io.read.table;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.ColumnNames;
import org.fractalfmm.io.read.text.Numbers;

/** Tells the header 0, 1, 2, which pandas writes for columns without names, from a point. */
public final class NumberedHeader {
  /** From so many columns on, a point is unlikely to be 0, 1, 2 and so on. */
  private static final int TELLING_WIDTH = 3;

  private NumberedHeader() {}

  /**
   * Whether the first of some rows of numbers is a header. Where it might be, a notice says which
   * it was taken for.
   *
   * @throws BadInputException if both are likely, and the request does not say
   */
  public static boolean heads(List<List<String>> rows, Path file, SourceRequest request) {
    if (request.header().isPresent() || rows.isEmpty()) {
      return request.header().orElse(false) && !rows.isEmpty();
    }
    List<String> first = rows.get(0);
    List<List<String>> rest = rows.stream().filter(row -> !row.equals(first)).toList();
    List<String> names =
        first.stream().dropWhile(name -> ColumnNames.isIndex(Column.key(name))).toList();
    List<String> numbers = names.stream().filter(Numbers::isNumeric).toList();
    if (rest.isEmpty() || numbers.isEmpty()) {
      return false;
    }
    boolean counts =
        IntStream.range(0, numbers.size()).allMatch(i -> Numbers.parse(numbers.get(i)) == i);
    boolean whole = numbers.stream().allMatch(Numbers::isWhole);
    // A writer that gives every number below a point would have given these one too.
    long pointed =
        IntStream.range(0, first.size()).filter(column -> Cells.arePointed(rest, column)).count();
    int evidence =
        counts && whole ? Math.min(TELLING_WIDTH, numbers.size()) + Long.signum(pointed) : 0;
    String row =
        "%s: the first row, %s,"
            .formatted(
                file,
                Column.labels(Column.named(Column.Type.TEXT, 0, names.toArray(String[]::new))));
    if (evidence > TELLING_WIDTH || (evidence > 1 && hasLabels(first, rest))) {
      request.notice(row + " is taken for a header; --header=false takes it for a point");
      return true;
    }
    if (evidence == TELLING_WIDTH) {
      throw new BadInputException(
          row + " may be a header or a point; give --header or --header=false");
    }
    if ((counts && numbers.size() > 1) || (whole && rise(numbers) && pointed == first.size())) {
      request.notice(row + " is taken for a point; --header takes it for a header");
    }
    return false;
  }

  /** Whether it has a name, or no cell, where the rows below have numbers. */
  private static boolean hasLabels(List<String> first, List<List<String>> rest) {
    return rest.stream().allMatch(row -> row.size() == first.size() + 1)
        || IntStream.range(0, first.size())
            .anyMatch(
                column -> {
                  String cell = first.get(column);
                  boolean label =
                      cell.isEmpty()
                          ? column == 0
                          : !Numbers.isNumeric(cell) && !Numbers.isMissing(cell);
                  return label && Cells.areNumeric(rest, column);
                });
  }

  private static boolean rise(List<String> names) {
    return IntStream.range(1, names.size())
        .allMatch(i -> Long.parseLong(names.get(i - 1)) < Long.parseLong(names.get(i)));
  }
}
