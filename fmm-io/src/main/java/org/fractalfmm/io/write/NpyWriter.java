package org.fractalfmm.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.List;
import org.fractalfmm.api.files.NpyPreamble;

/** NumPy's format, version 1.0: a row for each target, in C order, little-endian. */
final class NpyWriter {
  private static final int BLOCK_DOUBLES = 1 << 15;

  private NpyWriter() {}

  static void write(ResultTable table, OutputStream out) throws IOException {
    List<ColumnGroup> groups = table.groups().stream().map(table::byRow).toList();
    int rows = table.rows();
    int width = groups.stream().mapToInt(ColumnGroup::width).sum();
    out.write(header(rows, width / table.shape().parts(), table.shape().complex()));

    int blockRows = Math.max(1, BLOCK_DOUBLES / Math.max(1, width));
    double[] block = new double[blockRows * width];
    ByteBuffer bytes = ByteBuffer.allocate(block.length * Double.BYTES);
    DoubleBuffer doubles = bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    for (int first = 0; first < rows; first += blockRows) {
      int count = Math.min(blockRows, rows - first);
      if (groups.size() == 1) {
        doubles.put(0, groups.get(0).numbers(), first * width, count * width);
      } else {
        interleave(groups, width, first, count, block);
        doubles.put(0, block, 0, count * width);
      }
      out.write(bytes.array(), 0, count * width * Double.BYTES);
    }
  }

  private static void interleave(
      List<ColumnGroup> groups, int width, int first, int count, double[] block) {
    int column = 0;
    for (ColumnGroup group : groups) {
      for (int row = 0; row < count; row++) {
        System.arraycopy(
            group.numbers(),
            (first + row) * group.width(),
            block,
            row * width + column,
            group.width());
      }
      column += group.width();
    }
  }

  static byte[] header(int rows, int columns, boolean complex) {
    String type = complex ? "<c16" : "<f8";
    return columns == 1 ? NpyPreamble.of(type, rows) : NpyPreamble.of(type, rows, columns);
  }
}
