package org.fractalfmm.cli.options;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.stream.IntStream;

/** Guesses which word was meant. */
public final class Spelling {
  private Spelling() {}

  /** A word that begins the same, as "tol" for "tolerance"; else the one fewest edits away. */
  public static String nearest(String typed, Collection<String> words) {
    String lower = typed.toLowerCase(Locale.ROOT);
    return Collections.min(
        words,
        Comparator.comparing((String word) -> !lower.startsWith(word) && !word.startsWith(lower))
            .thenComparingInt(word -> edits(lower, word)));
  }

  /** Levenshtein's distance, row by row. */
  private static int edits(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int[] above = row.clone();
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = above[j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        row[j] = Math.min(replaced, 1 + Math.min(above[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
