package org.fractalfmm.io.read.xyz;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.text.Lines;
import org.fractalfmm.io.read.text.Numbers;
import org.fractalfmm.io.read.text.TextFile;

/**
 * What the lines of an XYZ file's atoms hold.
 *
 * @param bonds whether any number of words may follow the columns
 * @param numbered whether the first word is an element's number, by a guess that each atom confirms
 */
record AtomLayout(List<Column> columns, boolean bonds, boolean numbered) {
  /**
   * Tinker's atom: a serial number, a name, the coordinates, a type, and the atoms bonded to it.
   */
  private static final Pattern TINKER_ATOM =
      Pattern.compile(
          "\\s*+\\d++\\s++[A-Za-z]\\S*+(\\s++[+-]?+\\d*+\\.\\S*+){3}\\s++\\d[\\d\\s]*+");

  /** Tinker's optional box: three edges and three angles. */
  private static final int BOX_NUMBERS = 6;

  /** The atoms from which the first column is judged. */
  private static final int ATOMS_JUDGED = 200;

  static AtomLayout tinker() {
    List<Column> columns = new ArrayList<>(Column.named(Column.Type.TEXT, 0, "serial", "element"));
    columns.addAll(Column.named(Column.Type.REAL, 2, "x", "y", "z"));
    columns.addAll(Column.named(Column.Type.ATTRIBUTE, 5, "type"));
    return new AtomLayout(columns, true, false);
  }

  /** Whether a count and a title with numbers in it could not be an atom's line instead. */
  static boolean isTinkerTitle(List<String> words) {
    return !TINKER_ATOM.matcher(String.join(" ", words)).matches();
  }

  /** If Tinker's atoms follow at a distance, the lines that come first: 1 for a box, else 0. */
  static OptionalInt linesBeforeTinker(Lines lines, int distance) throws IOException {
    String next = Objects.requireNonNullElse(lines.peek(distance), "");
    List<String> words = TextFile.words(next);
    boolean box = words.size() == BOX_NUMBERS && words.stream().allMatch(Numbers::isNumeric);
    String atom = box ? Objects.requireNonNullElse(lines.peek(distance + 1), "") : next;
    return TINKER_ATOM.matcher(atom).matches() ? OptionalInt.of(box ? 1 : 0) : OptionalInt.empty();
  }

  /** Any serial number and element, then x, y, z, and a charge if just one number follows. */
  static AtomLayout plain(Lines lines, long count) throws IOException {
    List<List<String>> atoms = new ArrayList<>();
    for (int distance = 0; distance < Math.min(count, ATOMS_JUDGED); distance++) {
      atoms.add(TextFile.words(Objects.requireNonNullElse(lines.peek(distance), "")));
    }
    atoms.removeIf(List::isEmpty);
    List<String> first = atoms.isEmpty() ? List.of("H") : atoms.get(0);
    boolean numeric = Numbers.isNumeric(first.get(0));
    boolean serial = numeric && first.size() > 4 && !Numbers.isNumeric(first.get(1));
    boolean numbered =
        numeric
            && !serial
            && first.size() > 3
            && atoms.stream()
                .allMatch(atom -> isElementNumber(atom.get(0)) || !Numbers.isNumeric(atom.get(0)));
    String[] labels =
        serial
            ? new String[] {"serial", "element"}
            : numeric && !numbered ? new String[0] : new String[] {"element"};
    List<Column> columns = new ArrayList<>(Column.named(Column.Type.TEXT, 0, labels));
    columns.addAll(Column.named(Column.Type.REAL, columns.size(), "x", "y", "z"));
    boolean one = first.size() == columns.size() + 1;
    for (int index = columns.size(); index < first.size(); index++) {
      columns.add(
          new Column(index, one ? "charge" : "column" + (index + 1), Column.Type.ATTRIBUTE));
    }
    return new AtomLayout(columns, false, numbered);
  }

  /** An atomic number or a type is whole and not negative, even if NumPy writes it as 8.0. */
  static boolean isElementNumber(String word) {
    double number = Numbers.parse(word);
    return number >= 0 && number == Math.rint(number);
  }
}
