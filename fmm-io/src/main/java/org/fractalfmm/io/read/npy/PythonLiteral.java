package org.fractalfmm.io.read.npy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the Python literal in a .npy header, as maps, lists, strings, longs and booleans. */
final class PythonLiteral {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G\\s*+(?:u?+'((?:[^'\\\\]++|\\\\.)*+)'|u?+\"((?:[^\"\\\\]++|\\\\.)*+)\"|(\\d{1,18}+)L?+|(True|False)|([{(\\[])|([})\\]])|[,:])");

  /** Far deeper than any array's fields nest. */
  private static final int DEEPEST = 32;

  private PythonLiteral() {}

  /** The entries of a dictionary; none if the text is no such literal. */
  static Map<Object, Object> dictionary(String text) {
    Deque<List<Object>> open = new ArrayDeque<>();
    for (Matcher token = TOKEN.matcher(text); token.find() && open.size() < DEEPEST; ) {
      if (token.group(5) != null) {
        open.push(new ArrayList<>());
      } else if (open.isEmpty()) {
        break;
      } else if (token.group(6) == null) {
        atom(token).ifPresent(open.element()::add);
      } else if (open.size() > 1) {
        List<Object> closed = open.pop();
        open.element().add(closed);
      } else {
        return pairs(open.pop());
      }
    }
    return Map.of();
  }

  private static Optional<Object> atom(Matcher token) {
    if (token.group(3) != null) {
      return Optional.of(Long.valueOf(token.group(3)));
    }
    if (token.group(4) != null) {
      return Optional.of(token.group(4).equals("True"));
    }
    return Optional.ofNullable(token.group(token.group(1) != null ? 1 : 2))
        .map(string -> string.replaceAll("\\\\(['\"\\\\])", "$1"));
  }

  private static Map<Object, Object> pairs(List<Object> items) {
    Map<Object, Object> entries = new HashMap<>();
    for (int i = 0; i + 1 < items.size(); i += 2) {
      entries.put(items.get(i), items.get(i + 1));
    }
    return entries;
  }
}
