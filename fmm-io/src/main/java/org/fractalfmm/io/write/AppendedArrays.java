package org.fractalfmm.io.write;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * The frame of a VTK XML file, and its raw arrays. Those must be appended in the order of their
 * declaration.
 */
final class AppendedArrays {
  private static final String DOCUMENT =
      """
      <?xml version="1.0"?>
      <VTKFile type="%s" version="1.0" byte_order="LittleEndian" header_type="UInt64">
      %s<AppendedData encoding="raw">
      _\
      """;

  private final int size;
  private final OutputStream out;
  private final ByteBuffer block = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private long offset;

  /** Takes the number of points. */
  AppendedArrays(int size, OutputStream out) {
    this.size = size;
    this.out = out;
  }

  /** The element that declares arrays at the points. A viewer colours them by the first. */
  String declarePointData(List<PointArray> arrays) {
    StringBuilder data = new StringBuilder("<PointData");
    if (!arrays.isEmpty()) {
      PointArray first = arrays.get(0);
      data.append(
          " %s=\"%s\"".formatted(first.components() == 3 ? "Vectors" : "Scalars", first.name()));
    }
    data.append(">\n");
    arrays.forEach(array -> data.append(declare("Float64", array.name(), array.components())));
    return data.append("</PointData>\n").toString();
  }

  /** Writes all that stands before the arrays' bytes. */
  void begin(String type, String dataSet) throws IOException {
    out.write(DOCUMENT.formatted(type, dataSet).getBytes(US_ASCII));
  }

  void end() throws IOException {
    out.write(block.array(), 0, block.position());
    out.write("\n</AppendedData>\n</VTKFile>\n".getBytes(US_ASCII));
  }

  /** The element that declares an array, which has 8 bytes a number. */
  String declare(String type, String name, int components) {
    long start = offset;
    offset += Long.BYTES * (1 + (long) size * components);
    return "<DataArray type=\"%s\" Name=\"%s\" NumberOfComponents=\"%s\" format=\"appended\" offset=\"%s\"/>\n"
        .formatted(type, name, components, start);
  }

  void append(PointArray array) throws IOException {
    put((long) Double.BYTES * size * array.components());
    for (int point = 0; point < size; point++) {
      for (int component = 0; component < array.components(); component++) {
        put(Double.doubleToRawLongBits(array.values().at(point, component)));
      }
    }
  }

  void appendCounting(long first) throws IOException {
    put((long) Long.BYTES * size);
    for (int point = 0; point < size; point++) {
      put(first + point);
    }
  }

  private void put(long bits) throws IOException {
    if (!block.hasRemaining()) {
      out.write(block.array());
      block.clear();
    }
    block.putLong(bits);
  }
}
