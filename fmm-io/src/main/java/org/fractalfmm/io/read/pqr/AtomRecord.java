package org.fractalfmm.io.read.pqr;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.SelectedColumn;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.text.Lines;
import org.fractalfmm.io.read.text.TextFile;

/** Splits an atom's line. It is read from the end, since the fields at its start vary. */
final class AtomRecord {
  private static final List<Column> NUMBERS =
      Column.named(Column.Type.REAL, 0, "x", "y", "z", "charge", "radius");
  private static final List<Column> LABELS =
      Column.named(
          Column.Type.TEXT,
          NUMBERS.size(),
          "serial",
          "atom",
          "residue",
          "chain",
          "residue_number",
          "element");
  static final List<Column> COLUMNS = Stream.concat(NUMBERS.stream(), LABELS.stream()).toList();

  /**
   * Where to split numbers that fill their columns and so run together: before a minus sign, or
   * after a coordinate's three decimals.
   */
  private static final Pattern JOINT =
      Pattern.compile("(?<=\\d)(?=-\\d*\\.)|(?<=\\.\\d{3})(?=\\d{4}\\.)");

  private static final Pattern ELEMENT = Pattern.compile("[A-Za-z]{1,2}(\\d?[+-])?");

  /** A residue's number, perhaps joined to its chain and insertion code. */
  private static final Pattern RESIDUE =
      Pattern.compile("([A-Za-z]|\\w{3,4}[A-Za-z](?=\\d{4}))?-?\\d+[A-Za-z]?");

  private AtomRecord() {}

  /** Whether a selection has any of the labels, which take time to split. */
  static boolean needsLabels(Selection selection) {
    return Stream.concat(
            selection.kept().stream(), selection.fields().stream().map(SelectedColumn::column))
        .anyMatch(LABELS::contains);
  }

  /**
   * Splits a line into one cell for each of {@link #COLUMNS}.
   *
   * @param labels false to leave out the labels, and give the numbers alone
   */
  static List<String> cells(String line, boolean labels, Lines lines) {
    List<String> words = new ArrayList<>();
    for (String word : TextFile.words(line)) {
      boolean joined = word.indexOf('.') != word.lastIndexOf('.');
      words.addAll(joined ? List.of(JOINT.split(word)) : List.of(word));
    }
    int end = words.size() - (ELEMENT.matcher(words.get(words.size() - 1)).matches() ? 1 : 0);
    int start = end - NUMBERS.size();
    // Were a number missing or extra, the others would shift into the wrong columns.
    if (start < 3 || !RESIDUE.matcher(words.get(start - 1)).matches()) {
      throw lines.problem("an atom must end with its residue number, x, y, z, charge and radius");
    }
    List<String> cells = new ArrayList<>(words.subList(start, end));
    if (labels) {
      cells.addAll(AtomLabels.of(words.subList(0, start)));
      cells.add(end < words.size() ? words.get(end) : "");
    }
    return cells;
  }
}
