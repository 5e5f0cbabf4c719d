package org.fractalfmm.io.read.pts;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.FileFormat;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.input.Input;
import org.fractalfmm.io.read.table.TableFormat;
import org.fractalfmm.io.read.text.Lines;

/** Laser scans in Leica's PTS: for each scan a count, and then a line for each point. */
public final class PtsFormat implements FileFormat {
  /** What follows the coordinates, by the number of columns. */
  private static final Map<Integer, String> ATTRIBUTES =
      Map.of(
          4,
          "intensity",
          6,
          "red green blue",
          7,
          "intensity red green blue",
          9,
          "red green blue nx ny nz",
          10,
          "intensity red green blue nx ny nz");

  /** For {@link java.util.ServiceLoader}. */
  public PtsFormat() {}

  @Override
  public String name() {
    return "pts";
  }

  @Override
  public String description() {
    return "the points of laser scans, each with a count before it";
  }

  @Override
  public List<String> plainExtensions() {
    return List.of(".pts");
  }

  @Override
  public boolean yields() {
    return true;
  }

  @Override
  public PointSet read(Input input, SourceRequest request) throws IOException {
    return TableFormat.read(new Lines(input), request.withTransposed(false), PtsFormat::named);
  }

  private static List<Column> named(List<Column> columns) {
    if (columns.size() < 3) {
      return columns;
    }
    String known = ATTRIBUTES.get(columns.size());
    List<Column> named = new ArrayList<>(Column.named(Column.Type.REAL, 0, "x", "y", "z"));
    for (int index = 3; index < columns.size(); index++) {
      String name = known == null ? "column" + (index + 1) : known.split(" ", -1)[index - 3];
      named.add(new Column(index, name, Column.Type.ATTRIBUTE));
    }
    return named;
  }
}
