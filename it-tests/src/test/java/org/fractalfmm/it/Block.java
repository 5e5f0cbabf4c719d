package org.fractalfmm.it;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A fenced block of a Markdown page.
 *
 * @param before the last line of text above it
 */
record Block(String before, String language, String text) {
  private static final Pattern FENCED =
      Pattern.compile("(?ms)^( *)(`{3,}|~{3,}) *(\\S*)[^\n]*\n(.*?)^ *\\2 *$");
  private static final Pattern FILE = Pattern.compile("`([\\w.-]+\\.\\w+)`:");

  static List<Block> all(String page) {
    List<Block> blocks = new ArrayList<>();
    Matcher fenced = FENCED.matcher(page);
    while (fenced.find()) {
      String above = page.substring(0, fenced.start()).strip();
      String text = fenced.group(4).replaceAll("(?m)^" + fenced.group(1), "");
      blocks.add(
          new Block(above.substring(above.lastIndexOf('\n') + 1).strip(), fenced.group(3), text));
    }
    return blocks;
  }

  /** Whether the page gives a reason why no test can run it. */
  boolean excused() {
    return before.matches("<!-- not run: \\S.* -->");
  }

  /** The file that it shows, if the line above is a name in backticks and a colon; else empty. */
  String file() {
    Matcher name = FILE.matcher(before);
    return name.matches() ? name.group(1) : "";
  }
}
