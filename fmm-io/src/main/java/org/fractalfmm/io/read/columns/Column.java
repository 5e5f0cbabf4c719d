package org.fractalfmm.io.read.columns;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
    COMPLEX,
    /** A real number that is a charge only if its name or the user says so, such as a colour. */
    ATTRIBUTE,
    /** A real number under a name that its format gives to charges. */
    CHARGE,
    /** A data frame's row labels, which take no place when columns go by position. */
    INDEX
  }

  private static final Pattern UNIT = Pattern.compile("(?<=\\S)\\s*+[(\\[].{0,80}[)\\]]$");

  private static final int MOST_LISTED = 30;
  private static final int LONGEST = 60;

  /** Makes consecutive columns of one type, the first of which has the index {@code first}. */
  public static List<Column> named(Type type, int first, String... names) {
    return IntStream.range(0, names.length)
        .mapToObj(i -> new Column(first + i, names[i], type))
        .toList();
  }

  /** A name as it is compared: in lower case, without a unit such as "(m)" or "[kpc]". */
  public static String key(String name) {
    return UNIT.matcher(name.strip()).replaceFirst("").toLowerCase(Locale.ROOT);
  }

  /** The name of one of the numbers in a vector: forces_x, or in a long one forces_1. */
  public static String component(String vector, int part, int count) {
    return count == 1
        ? vector
        : vector
            + "_"
            + (count <= 3 ? "xyz".substring(part, part + 1) : Integer.toString(part + 1));
  }

  public Column as(Type other) {
    return new Column(index, name, other);
  }

  String key() {
    return key(name);
  }

  /** How messages refer to it. */
  public String label() {
    return name.isEmpty() ? "column " + (index + 1) : name;
  }

  /** A list for a message, cut short if it is long. */
  public static String labels(List<Column> columns) {
    String more =
        columns.size() > MOST_LISTED ? " and " + (columns.size() - MOST_LISTED) + " more" : "";
    return columns.stream()
        .limit(MOST_LISTED)
        .map(Column::label)
        .map(label -> label.length() > LONGEST ? label.substring(0, LONGEST) + "..." : label)
        .collect(Collectors.joining(", ", "", more));
  }
}
