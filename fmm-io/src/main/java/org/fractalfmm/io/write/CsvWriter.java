package org.fractalfmm.io.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.api.Points;

/** A header, then each target's coordinates and results, with digits enough to round-trip. */
final class CsvWriter {
  private static final int BLOCK_CHARS = 1 << 16;

  private CsvWriter() {}

  static void write(ResultTable table, OutputStream out) throws IOException {
    write(table.points(), table.columnNames(), table.results(), table.stride(), out);
  }

  /** Each of the arrays gives each point {@code stride} columns. */
  static void write(
      Points points, List<String> columns, List<double[]> arrays, int stride, OutputStream out)
      throws IOException {
    List<String> names = new ArrayList<>(List.of("x", "y", "z").subList(0, points.dimension()));
    names.addAll(columns);
    StringBuilder text = new StringBuilder(String.join(",", names)).append('\n');
    for (int target = 0; target < points.size(); target++) {
      for (int axis = 0; axis < points.dimension(); axis++) {
        text.append(points.coordinate(target, axis)).append(',');
      }
      for (double[] result : arrays) {
        for (int i = 0; i < stride; i++) {
          text.append(result[target * stride + i]).append(',');
        }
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
}
