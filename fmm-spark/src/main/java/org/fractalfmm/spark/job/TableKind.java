package org.fractalfmm.spark.job;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.fractalfmm.api.BadInputException;

/** The formats of tables, which follow from the endings of their names. */
enum TableKind {
  PARQUET,
  CSV;

  static TableKind of(String name) {
    String lower = name.toLowerCase(Locale.ROOT).replaceFirst("(\\.gz)?/*$", "");
    return Arrays.stream(values())
        .filter(format -> lower.endsWith("." + format.source()))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    name + ": on Spark a table's name must end in .parquet or .csv"));
  }

  /** Spark's name for it. */
  String source() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Spark's options for it. In CSV, quotes are doubled as spreadsheets do, text is not trimmed, and
   * a malformed row fails.
   */
  Map<String, String> options() {
    return this == PARQUET
        ? Map.of()
        : Map.of(
            "header",
            "true",
            "escape",
            "\"",
            "mode",
            "FAILFAST",
            "ignoreLeadingWhiteSpace",
            "false",
            "ignoreTrailingWhiteSpace",
            "false");
  }
}
