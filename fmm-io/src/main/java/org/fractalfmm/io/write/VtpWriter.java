package org.fractalfmm.io.write;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.api.Points;

/** VTK's XML PolyData, with raw appended arrays. Each point is a vertex, or none would be drawn. */
final class VtpWriter {
  /** Gives one component of one point. */
  interface Values {
    double at(int point, int component);
  }

  /** Numbers at each point. Two components are padded to three, since VTK's vectors have three. */
  record PointArray(String name, int components, Values values) {
    static PointArray vector(String name, int axes, Values values) {
      return new PointArray(name, 3, (point, axis) -> axis < axes ? values.at(point, axis) : 0);
    }

    static PointArray of(String name, int components, Values values) {
      return components == 2 ? vector(name, 2, values) : new PointArray(name, components, values);
    }
  }

  private static final String DOCUMENT =
      """
      <?xml version="1.0"?>
      <VTKFile type="PolyData" version="1.0" byte_order="LittleEndian" header_type="UInt64">
      <PolyData>
      <Piece NumberOfPoints="%1$s" NumberOfVerts="%1$s" NumberOfLines="0" NumberOfStrips="0" \
      NumberOfPolys="0">
      <PointData%2$s>
      %3$s</PointData>
      <Points>
      %4$s</Points>
      <Verts>
      %5$s</Verts>
      </Piece>
      </PolyData>
      <AppendedData encoding="raw">
      _\
      """;

  private final int size;
  private final OutputStream out;
  private final ByteBuffer block = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private long offset;

  private VtpWriter(int size, OutputStream out) {
    this.size = size;
    this.out = out;
  }

  static void write(ResultTable table, OutputStream out) throws IOException {
    List<PointArray> arrays = new ArrayList<>();
    for (int side = 0; side < table.results().size(); side++) {
      for (int part = 0; part < table.shape().parts(); part++) {
        arrays.addAll(arraysOf(table, side, part));
      }
    }
    write(table.points(), arrays, out);
  }

  static void write(Points points, List<PointArray> arrays, OutputStream out) throws IOException {
    new VtpWriter(points.size(), out)
        .write(PointArray.vector("Points", points.dimension(), points::coordinate), arrays);
  }

  /** The real or imaginary part of one right-hand side: its value, then each gradient. */
  private static List<PointArray> arraysOf(ResultTable table, int side, int part) {
    double[] result = table.results().get(side);
    int stride = table.stride();
    int components = table.shape().results();
    int step = stride / components;
    int parts = table.shape().parts();
    String name = side == 0 ? "value" : "value" + (side + 1);
    String ending = part == 0 ? "" : "_im";
    List<PointArray> arrays = new ArrayList<>();
    arrays.add(
        PointArray.of(name + ending, components, (i, c) -> result[i * stride + c * step + part]));
    for (int component = 0; table.gradient() && component < components; component++) {
      int first = component * step + parts + part;
      arrays.add(
          PointArray.vector(
              name + (components == 1 ? "" : "_" + (component + 1)) + "_gradient" + ending,
              table.points().dimension(),
              (i, axis) -> result[i * stride + first + axis * parts]));
    }
    return arrays;
  }

  private void write(PointArray positions, List<PointArray> arrays) throws IOException {
    StringBuilder data = new StringBuilder();
    arrays.forEach(array -> data.append(declare("Float64", array.name(), array.components())));
    String points = declare("Float64", positions.name(), positions.components());
    String verts = declare("Int64", "connectivity", 1) + declare("Int64", "offsets", 1);
    out.write(DOCUMENT.formatted(size, shown(arrays), data, points, verts).getBytes(US_ASCII));
    for (PointArray array : arrays) {
      append(array);
    }
    append(positions);
    appendCounting(0);
    appendCounting(1);
    out.write(block.array(), 0, block.position());
    out.write("\n</AppendedData>\n</VTKFile>\n".getBytes(US_ASCII));
  }

  /** Names the array by which a viewer colours the points at first. */
  private static String shown(List<PointArray> arrays) {
    if (arrays.isEmpty()) {
      return "";
    }
    PointArray first = arrays.get(0);
    return " %s=\"%s\"".formatted(first.components() == 3 ? "Vectors" : "Scalars", first.name());
  }

  /** Arrays must be appended in the order of their declaration. All have 8 bytes a number. */
  private String declare(String type, String name, int components) {
    long start = offset;
    offset += Long.BYTES * (1 + (long) size * components);
    return "<DataArray type=\"%s\" Name=\"%s\" NumberOfComponents=\"%s\" format=\"appended\" offset=\"%s\"/>\n"
        .formatted(type, name, components, start);
  }

  private void append(PointArray array) throws IOException {
    put((long) Double.BYTES * size * array.components());
    for (int point = 0; point < size; point++) {
      for (int component = 0; component < array.components(); component++) {
        put(Double.doubleToRawLongBits(array.values().at(point, component)));
      }
    }
  }

  private void appendCounting(long first) throws IOException {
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
