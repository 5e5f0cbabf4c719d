package org.fractalfmm.io.read.columns;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A column of a file, in any format.
 *
 * @param index its position, from 0
 * @param name empty if it has none
 */
public record Column(int index, String name, Type type) {
  /** What a column holds. */
  public enum Type {
    TEXT,
    REAL,
    COMPLEX
  }

  private static final Pattern UNIT = Pattern.compile("(?<=\\S)\\s*[(\\[].*[)\\]]$");

  /** A name as it is compared: in lower case, without a unit such as "(m)" or "[kpc]". */
  public static String key(String name) {
    return UNIT.matcher(name.strip()).replaceFirst("").toLowerCase(Locale.ROOT);
  }

  String key() {
    return key(name);
  }

  /** How messages refer to it. */
  public String label() {
    return name.isEmpty() ? "column " + (index + 1) : name;
  }

  static String labels(List<Column> columns) {
    return columns.stream().map(Column::label).collect(Collectors.joining(", "));
  }
}
