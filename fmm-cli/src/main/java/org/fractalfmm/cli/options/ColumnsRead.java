package org.fractalfmm.cli.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What was read from the files, as the summary and the report name it. A source without columns has
 * no coordinates here.
 *
 * @param charges none if each charge is 1
 * @param targets the targets' coordinates
 */
public record ColumnsRead(
    List<String> coordinates,
    List<String> charges,
    List<String> targets,
    long skippedSources,
    long skippedTargets) {
  private static final int MOST_LISTED = 30;

  /** In words; empty if no file was read. */
  public Optional<String> text() {
    List<String> parts = new ArrayList<>();
    if (!coordinates.isEmpty()) {
      parts.add("coordinates " + listed(coordinates));
      parts.add(charges.isEmpty() ? "each charge is 1" : "charges " + listed(charges));
    }
    if (!targets.isEmpty() && !targets.equals(coordinates)) {
      parts.add("targets " + listed(targets));
    }
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", parts));
  }

  /** The report's entry "columns". */
  public Map<String, List<String>> names() {
    return new TreeMap<>(
        Map.of("coordinates", coordinates, "charges", charges, "targets", targets));
  }

  /** The report's entry "skipped". */
  public Map<String, Long> skipped() {
    return new TreeMap<>(Map.of("sources", skippedSources, "targets", skippedTargets));
  }

  private static String listed(List<String> names) {
    int more = names.size() - MOST_LISTED;
    return more > 0
        ? String.join(", ", names.subList(0, MOST_LISTED)) + " and " + more + " more"
        : String.join(", ", names);
  }
}
