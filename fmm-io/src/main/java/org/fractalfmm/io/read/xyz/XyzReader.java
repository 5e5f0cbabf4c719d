package org.fractalfmm.io.read.xyz;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.ColumnRules;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.input.Input;
import org.fractalfmm.io.read.text.Lines;
import org.fractalfmm.io.read.text.Numbers;
import org.fractalfmm.io.read.text.RowCollector;
import org.fractalfmm.io.read.text.StatedCell;
import org.fractalfmm.io.read.text.TextFile;

/** Reads the first frame of one XYZ file. */
record XyzReader(Lines lines, SourceRequest request) {
  /** Whether a line starts a frame: "38", or "38 atoms". */
  static boolean isCount(List<String> words) {
    return Numbers.isWhole(words.get(0)) && words.stream().skip(1).noneMatch(Numbers::isNumeric);
  }

  PointSet read() throws IOException {
    Input input = lines.input();
    long count = Long.parseLong(lines.nextWords().get(0));
    if (!input.mayHold(2.0 * count)) {
      throw lines.problem(
          "it promises %s atoms, more than the file can hold; correct the count".formatted(count));
    }
    OptionalInt box = AtomLayout.linesBeforeTinker(lines, 0);
    // Tinker has no comment line, but may have a box in its place.
    CommentLine comment =
        new CommentLine(box.orElse(1) == 0 ? "" : Objects.requireNonNullElse(lines.next(), ""));
    List<Column> declared = comment.columns(lines).orElse(List.of());
    AtomLayout layout =
        box.isPresent()
            ? AtomLayout.tinker()
            : declared.isEmpty()
                ? AtomLayout.plain(lines, count)
                : new AtomLayout(declared, false, false);
    Selection selection = ColumnRules.select(input.name(), layout.columns(), request);
    input.demand().require(count, selection.bytesARow());
    boolean guessed = layout.numbered() && request.coordinateColumns().isEmpty();
    RowCollector atoms = new RowCollector(input, selection);
    List<String> last = List.of();
    for (long atom = 0; atom < count; atom++) {
      last = nextAtom(layout, atom, count);
      if (guessed && Numbers.isNumeric(last.get(0)) && !AtomLayout.isElementNumber(last.get(0))) {
        throw lines.problem(
            "the lines above start with an element's number, but this does not; choose with --coords, by number from 1");
      }
      atoms.add(last, lines.number());
    }
    if (guessed && last.size() == 4) {
      notice(
          "the first column is taken for the element's number; if it is x, give --coords 1,2,3 --charges 4");
    }
    if (comment.periodic() || box.orElse(0) == 1) {
      StatedCell.noteIfOpen(lines.input().name(), request);
    }
    explainTheRest(last, count);
    return atoms
        .finish()
        .withCell(
            box.orElse(0) == 1
                ? StatedCell.ofParameters(TextFile.words(comment.text()))
                : comment.cell());
  }

  private List<String> nextAtom(AtomLayout layout, long done, long count) throws IOException {
    List<String> words = lines.nextWords();
    int width = layout.columns().size();
    if (words.isEmpty() || (words.size() < width && isCount(words))) {
      throw lines.problem(
          "the frame ends after %s of %s atoms; check the count, and that a comment line follows it"
              .formatted(done, count));
    }
    if (words.size() < width || (words.size() > width && !layout.bonds())) {
      throw lines.problem(
          "the atom has %s value(s), not %s: %s"
              .formatted(words.size(), width, Column.labels(layout.columns())));
    }
    return words;
  }

  /** Refuses more atoms, and notes anything else that follows them, such as QM9's frequencies. */
  private void explainTheRest(List<String> atom, long count) throws IOException {
    long unread = 0;
    for (List<String> words = lines.nextWords(); !words.isEmpty(); words = lines.nextWords()) {
      if (isCount(words)
          || (Numbers.isWhole(words.get(0))
              && Long.parseLong(words.get(0)) == count
              && AtomLayout.isTinkerTitle(words)
              && AtomLayout.linesBeforeTinker(lines, 0).isPresent())) {
        notice("more frames start in line %s; only the first is read".formatted(lines.number()));
        return;
      }
      if (words.get(0).matches("(?i)VEC[123]")) {
        StatedCell.noteIfOpen(lines.input().name(), request);
        return;
      }
      if (words.get(0).startsWith("#")) {
        continue;
      }
      boolean startsAlike =
          atom.isEmpty() || Numbers.isNumeric(atom.get(0)) || !Numbers.isNumeric(words.get(0));
      if (startsAlike && words.stream().filter(Numbers::isNumeric).count() >= 3) {
        throw lines.problem(
            "there are more atoms than the %s that the file starts with; correct the count"
                .formatted(count));
      }
      unread++;
    }
    if (unread > 0) {
      notice("the %s line(s) after the atoms are not read".formatted(unread));
    }
  }

  private void notice(String message) {
    request.notice(lines.input().name() + ": " + message);
  }
}
