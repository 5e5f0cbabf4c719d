package org.fractalfmm.io.write;

import java.util.regex.Pattern;
import org.fractalfmm.io.read.text.Numbers;

/** Makes a CSV cell of text from an input file, which a spreadsheet must not run as a formula. */
final class CsvText {
  private static final Pattern FORMULA = Pattern.compile("[\t\r]|\\s*+[=+\\-@]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"\t\r\n]|^[ #]| $");

  private CsvText() {}

  static String cell(String text) {
    boolean formula = FORMULA.matcher(text).lookingAt() && !Numbers.isNumeric(text);
    String harmless = formula ? "'" + text : text;
    return NEEDS_QUOTES.matcher(harmless).find()
        ? '"' + harmless.replace("\"", "\"\"") + '"'
        : harmless;
  }
}
