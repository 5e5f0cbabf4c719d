package org.fractalfmm.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.fractalfmm.api.Points;

/** VTK's XML PolyData. Each point is a vertex, or none would be drawn. */
final class VtpWriter {
  private static final String DATA_SET =
      """
      <PolyData>
      <Piece NumberOfPoints="%1$s" NumberOfVerts="%1$s" NumberOfLines="0" NumberOfStrips="0" \
      NumberOfPolys="0">
      %2$s<Points>
      %3$s</Points>
      <Verts>
      %4$s</Verts>
      </Piece>
      </PolyData>
      """;

  private VtpWriter() {}

  static void write(Points points, List<PointArray> arrays, OutputStream out) throws IOException {
    AppendedArrays file = new AppendedArrays(points.size(), out);
    PointArray positions = PointArray.vector("Points", points.dimension(), points::coordinate);
    String data = file.declarePointData(arrays);
    String places = file.declare("Float64", positions.name(), positions.components());
    String verts = file.declare("Int64", "connectivity", 1) + file.declare("Int64", "offsets", 1);
    file.begin("PolyData", DATA_SET.formatted(points.size(), data, places, verts));
    for (PointArray array : arrays) {
      file.append(array);
    }
    file.append(positions);
    file.appendCounting(0);
    file.appendCounting(1);
    file.end();
  }
}
