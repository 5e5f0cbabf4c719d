package org.fractalfmm.io.write;

import java.util.regex.Pattern;
import org.fractalfmm.io.read.text.Numbers;

/** Makes a CSV cell of text from an input file, which a spreadsheet must not run as a formula. */
public final class CsvText {
  private static final Pattern FORMULA = Pattern.compile("[\t\r]|\\s*+[=+\\-@]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\t\r\n]|^[ #]| $");

  private CsvText() {}

  /** The text, behind an apostrophe if it would be a formula. */
  public static String harmless(String text) {
    return FORMULA.matcher(text).lookingAt() && !Numbers.isUsual(text) ? "'" + text : text;
  }

  static String cell(String text) {
    String harmless = harmless(text);
    return NEEDS_QUOTES.matcher(harmless).find()
        ? '"' + harmless.replace("\"", "\"\"") + '"'
        : harmless;
  }
}
