package org.fractalfmm.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SkippedRows;

/** A row for each point: its coordinates, then one real charge for each right-hand side. */
record PointSetWriter(PointSet set) {
  void csv(OutputStream out) throws IOException {
    CsvWriter.write(
        set.points(),
        chargeNames(),
        set.charges().stream().map(charges -> new ColumnGroup(charges, 1)).toList(),
        set.kept(),
        SkippedRows.none(),
        out);
  }

  void vtp(OutputStream out) throws IOException {
    List<PointArray> arrays = new ArrayList<>();
    for (String name : chargeNames()) {
      double[] charges = set.charges().get(arrays.size());
      arrays.add(new PointArray(name, 1, (point, component) -> charges[point]));
    }
    VtpWriter.write(set.points(), arrays, out);
  }

  private List<String> chargeNames() {
    int sides = set.charges().size();
    return IntStream.rangeClosed(1, sides).mapToObj(i -> sides == 1 ? "q" : "q" + i).toList();
  }

  void npy(OutputStream out) throws IOException {
    Points points = set.points();
    int columns = points.dimension() + set.charges().size();
    out.write(NpyWriter.header(points.size(), columns, false));
    ByteBuffer row = ByteBuffer.allocate(columns * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    for (int point = 0; point < points.size(); point++) {
      row.clear();
      for (int axis = 0; axis < points.dimension(); axis++) {
        row.putDouble(points.coordinate(point, axis));
      }
      for (double[] charges : set.charges()) {
        row.putDouble(charges[point]);
      }
      out.write(row.array());
    }
  }
}
