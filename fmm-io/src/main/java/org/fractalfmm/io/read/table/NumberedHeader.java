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
    if (rest.isEmpty() || names.isEmpty() || !rise(names)) {
      return false;
    }
    boolean counts = names.get(names.size() - 1).equals(Integer.toString(names.size() - 1));
    boolean indexed =
        names.size() < first.size()
            || rest.stream().allMatch(row -> row.size() == first.size() + 1);
    // A writer that gives every number below a point would have given these one too.
    long pointed =
        IntStream.range(0, first.size()).filter(column -> Cells.arePointed(rest, column)).count();
    int evidence = counts ? Math.min(TELLING_WIDTH, names.size()) + Long.signum(pointed) : 0;
    String row =
        "%s: the first row, %s,"
            .formatted(
                file,
                Column.labels(Column.named(Column.Type.TEXT, 0, names.toArray(String[]::new))));
    if ((counts && indexed) || evidence > TELLING_WIDTH) {
      request.notice(row + " is taken for a header; --header=false takes it for a point");
      return true;
    }
    if (evidence == TELLING_WIDTH) {
      throw new BadInputException(
          row + " may be a header or a point; give --header or --header=false");
    }
    if (pointed == first.size() || (counts && names.size() > 1)) {
      request.notice(row + " is taken for a point; --header takes it for a header");
    }
    return false;
  }

  private static boolean rise(List<String> names) {
    return names.stream().allMatch(Numbers::isWhole)
        && IntStream.range(1, names.size())
            .allMatch(i -> Long.parseLong(names.get(i - 1)) < Long.parseLong(names.get(i)));
  }
}
