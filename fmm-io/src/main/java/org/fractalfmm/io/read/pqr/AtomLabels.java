package org.fractalfmm.io.read.pqr;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The fields that name an atom. In full columns they run together. */
final class AtomLabels {
  private static final Pattern RECORD = Pattern.compile("(?i)^(ATOM|HETATM)");

  /** A residue's number. Its chain may be joined to the front, and its name before that. */
  private static final Pattern NUMBER = Pattern.compile("(?<!\\d)-?\\d++[A-Za-z]?$");

  private static final int ATOM_WIDTH = 4;
  private static final int RESIDUE_WIDTH = 3;

  private AtomLabels() {}

  /** The serial number, atom, residue, chain and residue number, from the words before x. */
  static List<String> of(List<String> words) {
    String last = words.get(words.size() - 1);
    String joined = NUMBER.matcher(last).replaceFirst("");
    List<String> names = new ArrayList<>(words.subList(0, words.size() - 1));
    names.set(0, RECORD.matcher(names.get(0)).replaceFirst(""));
    names.remove("");
    if (!joined.isEmpty()) {
      names.add(joined.substring(0, joined.length() - 1));
      names.add(joined.substring(joined.length() - 1));
      names.remove("");
    }
    if (names.size() > 1 && names.get(1).length() > ATOM_WIDTH) {
      String both = names.remove(1);
      int cut = Math.min(ATOM_WIDTH, both.length() - RESIDUE_WIDTH);
      names.addAll(1, List.of(both.substring(0, cut), both.substring(cut)));
    }
    while (names.size() < 4) {
      names.add("");
    }
    return List.of(
        names.get(0), names.get(1), names.get(2), names.get(3), last.substring(joined.length()));
  }
}
