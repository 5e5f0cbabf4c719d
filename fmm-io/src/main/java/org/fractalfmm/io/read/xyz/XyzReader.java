package org.fractalfmm.io.read.xyz;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.ColumnRules;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.input.Input;
import org.fractalfmm.io.read.text.Lines;
import org.fractalfmm.io.read.text.Numbers;
import org.fractalfmm.io.read.text.RowCollector;

/** Reads the first frame of one XYZ file. */
record XyzReader(Lines lines, SourceRequest request) {
  private static final String PERIODIC =
      "the file is periodic, but the sum is over its atoms alone, without their images";

  /** Whether a line starts a frame: "38", or "38 atoms". */
  static boolean isCount(List<String> words) {
    return words.get(0).matches("\\d{1,18}")
        && words.stream().skip(1).noneMatch(Numbers::isNumeric);
  }

  PointSet read() throws IOException {
    Input input = lines.input();
    long count = Long.parseLong(lines.nextWords().get(0));
    if (!input.mayHold(2.0 * count)) {
      throw lines.problem(
          "it promises %s atoms, more than the file can hold; correct the count".formatted(count));
    }
    CommentLine comment = new CommentLine(Objects.requireNonNullElse(lines.next(), ""));
    List<Column> declared = comment.columns(lines).orElse(List.of());
    List<String> words = lines.nextWords();
    List<Column> columns =
        declared.isEmpty() ? plainColumns(count == 0 ? List.of() : words) : declared;
    Selection selection = ColumnRules.select(input.name(), columns, request);
    input.demand().require(count, selection.bytesARow());
    RowCollector atoms = new RowCollector(input, selection);
    for (long atom = 0; atom < count; atom++, words = lines.nextWords()) {
      if (words.isEmpty() || (words.size() < columns.size() && isCount(words))) {
        throw lines.problem(
            "the frame ends after %s of %s atoms; check the count, and that a comment line follows it"
                .formatted(atom, count));
      }
      if (words.size() != columns.size()) {
        throw lines.problem(
            "the atom has %s value(s), not %s: %s"
                .formatted(words.size(), columns.size(), Column.labels(columns)));
      }
      atoms.add(words, lines.number());
    }
    if (comment.periodic()) {
      notice(PERIODIC);
    }
    explainTheRest(words, count);
    return atoms.finish();
  }

  /** The element, x, y, z, and a charge if just one number follows. */
  private static List<Column> plainColumns(List<String> first) {
    if (first.size() == 3 && Numbers.isNumeric(first.get(0))) {
      return Column.named(Column.Type.REAL, 0, "x", "y", "z");
    }
    List<Column> columns = new ArrayList<>(Column.named(Column.Type.TEXT, 0, "element"));
    columns.addAll(Column.named(Column.Type.REAL, 1, "x", "y", "z"));
    for (int index = columns.size(); index < first.size(); index++) {
      String name = first.size() == 5 ? "charge" : "column" + (index + 1);
      columns.add(new Column(index, name, Column.Type.ATTRIBUTE));
    }
    return columns;
  }

  private void explainTheRest(List<String> next, long count) throws IOException {
    for (List<String> words = next; !words.isEmpty(); words = lines.nextWords()) {
      if (isCount(words)) {
        notice("more frames start in line %s; only the first is read".formatted(lines.number()));
        return;
      }
      if (words.get(0).matches("(?i)VEC[123]")) {
        notice(PERIODIC);
        return;
      }
      if (!words.get(0).startsWith("#") && words.stream().filter(Numbers::isNumeric).count() >= 3) {
        throw lines.problem(
            "there are more atoms than the %s that the file starts with; correct the count"
                .formatted(count));
      }
    }
  }

  private void notice(String message) {
    request.notice(lines.input().name() + ": " + message);
  }
}
