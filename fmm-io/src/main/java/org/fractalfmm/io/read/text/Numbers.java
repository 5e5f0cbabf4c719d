package org.fractalfmm.io.read.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decimal numbers as people and programs write them, whatever the locale. */
public final class Numbers {
  private static final char MINUS_SIGN = 0x2212;
  private static final int LONGEST_QUOTE = 40;
  private static final String SKIP = "; --skip-missing leaves such rows out";
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");

  /** As R, pandas, spreadsheets, databases and Astropy write a value that is missing. */
  public static final Pattern MISSING =
      Pattern.compile("(?i)|na|#?n/a|<na>|[+-]?nan|null|none|\\\\N|--");

  /**
   * Fortran drops the E before three digits and has Q for quadruple precision; Mathematica has *^.
   */
  private static final Pattern RARE_EXPONENT =
      Pattern.compile(
          "([+-]?+\\d*+\\.\\d*+)(?:([+-]\\d{3})|(?:[qQ](?=[+-])|\\*\\^)([+-]?+\\d++))|([+-]?+\\d++)\\*\\^([+-]?+\\d++)");

  private Numbers() {}

  /**
   * Reads 1.5, 1,5, -1e-3 and Fortran's 1.0D-3 and 1.0-120, but not Java's 1f or 0x1p3.
   *
   * @return NaN if the text is no such number, an infinity if it overflows
   */
  public static double parse(String text) {
    double value = parseUsual(text);
    if (!Double.isNaN(value)) {
      return value;
    }
    Matcher rare = RARE_EXPONENT.matcher(text);
    return rare.matches() ? parseUsual(rare.replaceFirst("$1$4e$2$3$5")) : Double.NaN;
  }

  /** Whether the text stands for a missing value. */
  public static boolean isMissing(String text) {
    return MISSING.matcher(text).matches();
  }

  /** Whether the text is digits alone, as a count or a label is. */
  public static boolean isWhole(String text) {
    return !text.isEmpty()
        && text.length() <= 18
        && text.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  private static double parseUsual(String text) {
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

  /** Whether a spreadsheet too would take the text for a number. */
  public static boolean isUsual(String text) {
    return !Double.isNaN(parseUsual(text)) || NOT_FINITE.matcher(text).matches();
  }

  /** Says why a number that is not finite cannot be the value of the column. */
  public static String complaint(String column, double value) {
    return "%s is %s, not a finite number%s"
        .formatted(column, value, Double.isNaN(value) ? SKIP : "");
  }

  /** Says why the text cannot be the value of the column. */
  public static String complaint(String column, String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return "%s is %s, not a %snumber%s"
        .formatted(
            isWhole(column) ? "the column named " + column : column,
            text.isEmpty() ? "empty" : '"' + shown + '"',
            isNumeric(text) ? "finite " : "",
            isMissing(text) ? SKIP : "");
  }
}
