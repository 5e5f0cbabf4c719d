package org.fractalfmm.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.source.KeptColumn;
import org.fractalfmm.api.source.SkippedRows;

/** A header, then each target's coordinates, results and kept cells. The digits round-trip. */
final class CsvWriter {
  private static final int BLOCK_CHARS = 1 << 16;

  private CsvWriter() {}

  static void write(ResultTable table, OutputStream out) throws IOException {
    write(table.points(), table.columnNames(), table.groups(), table.kept(), table.skipped(), out);
  }

  /**
   * Writes points with their numbers and kept cells.
   *
   * @param columns the names of the columns that the groups fill
   */
  static void write(
      Points points,
      List<String> columns,
      List<ColumnGroup> groups,
      List<KeptColumn> kept,
      SkippedRows skipped,
      OutputStream out)
      throws IOException {
    List<String> names = new ArrayList<>(List.of("x", "y", "z").subList(0, points.dimension()));
    names.addAll(columns);
    addKeptNames(names, kept);
    StringBuilder text = new StringBuilder(String.join(",", names)).append('\n');
    for (int row = 0, target = 0, rows = points.size() + skipped.rows().cardinality();
        row < rows;
        row++) {
      if (skipped.rows().get(row)) {
        text.append(",".repeat(points.dimension() + columns.size()));
        appendKept(skipped.kept(), row - target, text);
      } else {
        appendNumbers(points, groups, target, text);
        appendKept(kept, target++, text);
      }
      text.setCharAt(text.length() - 1, '\n');
      if (text.length() >= BLOCK_CHARS) {
        out.write(text.toString().getBytes(UTF_8));
        text.setLength(0);
      }
    }
    out.write(text.toString().getBytes(UTF_8));
    out.flush();
  }

  private static void appendNumbers(
      Points points, List<ColumnGroup> groups, int target, StringBuilder text) {
    for (int axis = 0; axis < points.dimension(); axis++) {
      text.append(points.coordinate(target, axis)).append(',');
    }
    for (ColumnGroup group : groups) {
      for (int i = 0; i < group.width(); i++) {
        text.append(group.numbers()[target * group.width() + i]).append(',');
      }
    }
  }

  private static void appendKept(List<KeptColumn> kept, int index, StringBuilder text) {
    for (KeptColumn column : kept) {
      text.append(CsvText.cell(column.text(index))).append(',');
    }
  }

  /**
   * Adds the kept columns' names to the header. One that is taken, in any letter case, gets the
   * prefix "input_".
   */
  private static void addKeptNames(List<String> names, List<KeptColumn> kept) {
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(names);
    for (KeptColumn column : kept) {
      String name = column.name();
      while (!taken.add(name)) {
        name = "input_" + name;
      }
      names.add(CsvText.cell(name));
    }
  }
}
