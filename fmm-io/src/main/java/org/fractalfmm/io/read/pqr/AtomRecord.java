package org.fractalfmm.io.read.pqr;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.fractalfmm.io.read.text.TextFile;

/** Splits an atom's line. It is read from the end, since the fields at its start vary. */
final class AtomRecord {
  static final List<String> NAMES = List.of("x", "y", "z", "charge", "radius");

  /** Full columns run together: before a minus sign, or after a coordinate's three decimals. */
  private static final Pattern JOINT =
      Pattern.compile("(?<=\\d)(?=-\\d*\\.)|(?<=\\.\\d{3})(?=\\d{4}\\.)");

  private static final Pattern ELEMENT = Pattern.compile("[A-Za-z]{1,2}(\\d?[+-])?");

  /** A residue's number, perhaps joined to its chain and insertion code. */
  private static final Pattern RESIDUE =
      Pattern.compile("([A-Za-z]|\\w{3,4}[A-Za-z](?=\\d{4}))?-?\\d+[A-Za-z]?");

  private AtomRecord() {}

  /** One cell for each of {@link #NAMES}. */
  static List<String> cells(String line, Path file, long number) {
    List<String> words = new ArrayList<>();
    for (StringTokenizer tokens = new StringTokenizer(line); tokens.hasMoreTokens(); ) {
      String word = tokens.nextToken();
      boolean joined = word.indexOf('.') != word.lastIndexOf('.');
      words.addAll(joined ? List.of(JOINT.split(word)) : List.of(word));
    }
    int end = words.size() - (ELEMENT.matcher(words.get(words.size() - 1)).matches() ? 1 : 0);
    int start = end - NAMES.size();
    // Were a number missing or extra, the others would shift into the wrong columns.
    if (start < 3 || !RESIDUE.matcher(words.get(start - 1)).matches()) {
      throw TextFile.problem(
          file, number, "an atom must end with its residue number, x, y, z, charge and radius");
    }
    return words.subList(start, end);
  }
}
