package org.fractalfmm.io.write;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** VTK's XML ImageData: results on a grid, which a viewer can contour. */
final class VtiWriter {
  private static final String DATA_SET =
      """
      <ImageData WholeExtent="%1$s" Origin="%2$s" Spacing="%3$s">
      <Piece Extent="%1$s">
      %4$s</Piece>
      </ImageData>
      """;

  private VtiWriter() {}

  static void write(RegularGrid grid, List<PointArray> arrays, OutputStream out)
      throws IOException {
    AppendedArrays file = new AppendedArrays(grid.size(), out);
    file.begin(
        "ImageData",
        DATA_SET.formatted(
            along(grid, axis -> "0 " + (axis.nodes() - 1)),
            along(grid, RegularGrid.GridAxis::origin),
            along(grid, RegularGrid.GridAxis::spacing),
            file.declarePointData(arrays)));
    for (PointArray array : arrays) {
      file.append(array);
    }
    file.end();
  }

  /** An image always has three axes. */
  private static String along(RegularGrid grid, Function<RegularGrid.GridAxis, Object> attribute) {
    return Stream.concat(
            grid.axes().stream(), Stream.generate(() -> new RegularGrid.GridAxis(1, 0, 1)))
        .limit(3)
        .map(axis -> attribute.apply(axis).toString())
        .collect(Collectors.joining(" "));
  }
}
