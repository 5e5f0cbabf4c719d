package org.fractalfmm.io.read.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Pattern;

/** Decimal numbers as people and programs write them, whatever the locale. */
public final class Numbers {
  private static final char MINUS_SIGN = 0x2212;
  private static final int LONGEST_QUOTE = 40;
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");

  private Numbers() {}

  /**
   * Reads 1.5, 1,5, -1e-3 and Fortran's 1.0D-3, but not Java's 1f or 0x1p3.
   *
   * @return NaN if the text is no such number, an infinity if it overflows
   */
  public static double parse(String text) {
    if (text.isEmpty() || text.startsWith(",") || text.endsWith(",")) {
      return Double.NaN; // Such a comma is a separator.
    }
    char[] plain = text.toCharArray();
    for (int i = 0; i < plain.length; i++) {
      switch (plain[i]) {
        case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9', '.', '+', '-', 'e', 'E' -> {}
        case ',' -> plain[i] = '.';
        case 'd', 'D' -> plain[i] = 'e';
        case MINUS_SIGN -> plain[i] = '-';
        default -> {
          return Double.NaN;
        }
      }
    }
    try {
      return JavaDoubleParser.parseDouble(plain);
    } catch (NumberFormatException malformed) {
      return Double.NaN;
    }
  }

  /** Whether the text stands for a number, finite or not. */
  public static boolean isNumeric(String text) {
    return !Double.isNaN(parse(text)) || NOT_FINITE.matcher(text).matches();
  }

  /** Says why the text cannot be the value of the column. */
  public static String complaint(String column, String text) {
    if (text.isEmpty()) {
      return column + " is empty, not a number";
    }
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "%s is \"%s\", not a %snumber"
        .formatted(column, shown, isNumeric(text) ? "finite " : "");
  }
}
