package org.fractalfmm.io.read.xyz;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.input.Limits;
import org.fractalfmm.io.read.text.Lines;
import org.fractalfmm.io.read.text.StatedCell;
import org.fractalfmm.io.read.text.TextFile;

/** An XYZ file's second line, where extended XYZ has its key=value pairs. */
record CommentLine(String text) {
  private static final Set<String> CHARGES =
      Set.of("charges", "initial_charges", "partial_charges", "masses");
  private static final Set<String> POSITIONS = Set.of("pos", "position", "positions");

  /** A lattice makes a file periodic unless pbc denies it along every axis. */
  boolean periodic() {
    return value("pbc")
        .map(flags -> flags.toUpperCase(Locale.ROOT).contains("T") || flags.contains("1"))
        .orElseGet(() -> value("Lattice").filter(cell -> cell.matches(".*\\d.*")).isPresent());
  }

  /** The vectors of Lattice=, in quotes or in brackets. */
  List<double[]> cell() {
    Matcher pair =
        Pattern.compile("(?i)(?<!\\S)Lattice\\s*+=\\s*+([\"'\\[{][-+.,\\deE\\s\\[\\]]*)[\"'\\]}]")
            .matcher(text);
    return pair.find()
        ? StatedCell.ofVectors(TextFile.words(pair.group(1).replaceAll("[\"'\\[\\]{,]", " ")))
        : List.of();
  }

  /** The columns that Properties=name:type:count:... declares, if it is there. */
  Optional<List<Column>> columns(Lines lines) {
    return value("Properties")
        .filter(properties -> properties.contains(":"))
        .map(properties -> columns(properties.split(":", -1), lines));
  }

  private static List<Column> columns(String[] parts, Lines lines) {
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < parts.length; i += 3) {
      if (i + 2 >= parts.length
          || !parts[i + 1].matches("(?i)[SRIL]")
          || !parts[i + 2].matches("[1-9]\\d{0,8}")) {
        throw lines.problem("Properties must list name:type:count, as in species:S:1:pos:R:3");
      }
      int count = Integer.parseInt(parts[i + 2]);
      if (columns.size() + count > Limits.COLUMNS) {
        throw lines.problem("a file may have at most " + Limits.COLUMNS + " columns");
      }
      for (int part = 0; part < count; part++) {
        // The atomic number Z must not pass for the coordinate.
        String name = parts[i].equals("Z") ? "atomic_number" : nameOf(parts[i], part, count);
        columns.add(new Column(columns.size(), name, typeOf(parts[i], parts[i + 1])));
      }
    }
    return columns;
  }

  private static String nameOf(String property, int part, int count) {
    String name = Column.component(property, part, count);
    return count > 1 && POSITIONS.contains(Column.key(property))
        ? name.substring(property.length() + 1)
        : name;
  }

  private static Column.Type typeOf(String property, String code) {
    if (code.matches("(?i)[SL]")) {
      return Column.Type.TEXT;
    }
    return CHARGES.contains(Column.key(property)) ? Column.Type.CHARGE : Column.Type.ATTRIBUTE;
  }

  private Optional<String> value(String key) {
    String quotedOrBare = "(?:[\"'\\[{]([^\"'\\]}]*+)|(\\S*+))";
    Matcher pair =
        Pattern.compile("(?i)(?<!\\S)" + key + "\\s*+=\\s*+" + quotedOrBare).matcher(text);
    return pair.find() ? Optional.of(pair.group(pair.group(1) == null ? 2 : 1)) : Optional.empty();
  }
}
