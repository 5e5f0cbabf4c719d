package org.fractalfmm.io.write;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.List;

/** NumPy's format, version 1.0: a row for each target, in C order, little-endian. */
final class NpyWriter {
  private static final byte[] MAGIC_AND_VERSION = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
  private static final int ALIGNMENT = 64;
  private static final int BLOCK_DOUBLES = 1 << 15;

  private NpyWriter() {}

  static void write(ResultTable table, OutputStream out) throws IOException {
    List<double[]> results = table.resultsByRow();
    int rows = table.rows();
    int stride = table.stride();
    int width = stride * results.size();
    out.write(header(rows, width / table.shape().parts(), table.shape().complex()));

    int blockRows = Math.max(1, BLOCK_DOUBLES / Math.max(1, width));
    double[] block = new double[blockRows * width];
    ByteBuffer bytes = ByteBuffer.allocate(block.length * Double.BYTES);
    DoubleBuffer doubles = bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer();
    for (int first = 0; first < rows; first += blockRows) {
      int count = Math.min(blockRows, rows - first);
      if (results.size() == 1) {
        doubles.put(0, results.get(0), first * stride, count * stride);
      } else {
        interleave(results, stride, first, count, block);
        doubles.put(0, block, 0, count * width);
      }
      out.write(bytes.array(), 0, count * width * Double.BYTES);
    }
  }

  private static void interleave(
      List<double[]> results, int stride, int first, int count, double[] block) {
    int width = stride * results.size();
    for (int side = 0; side < results.size(); side++) {
      double[] result = results.get(side);
      for (int row = 0; row < count; row++) {
        System.arraycopy(
            result, (first + row) * stride, block, row * width + side * stride, stride);
      }
    }
  }

  static byte[] header(int rows, int columns, boolean complex) {
    StringBuilder text = new StringBuilder("{'descr': '").append(complex ? "<c16" : "<f8");
    text.append("', 'fortran_order': False, 'shape': (").append(rows).append(',');
    if (columns != 1) {
      text.append(' ').append(columns);
    }
    text.append("), }");
    int prefix = MAGIC_AND_VERSION.length + Short.BYTES;
    text.append(" ".repeat(Math.floorMod(-(prefix + text.length() + 1), ALIGNMENT))).append('\n');
    return ByteBuffer.allocate(prefix + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC_AND_VERSION)
        .putShort((short) text.length())
        .put(text.toString().getBytes(US_ASCII))
        .array();
  }
}
