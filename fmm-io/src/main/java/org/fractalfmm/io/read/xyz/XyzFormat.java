package org.fractalfmm.io.read.xyz;

import java.io.IOException;
import java.util.List;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.FileFormat;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.input.Input;
import org.fractalfmm.io.read.table.TableFormat;
import org.fractalfmm.io.read.text.Lines;
import org.fractalfmm.io.read.text.Numbers;
import org.fractalfmm.io.read.text.TextFile;

/** XYZ and extended XYZ: a count, a comment, then a line for each atom. */
public final class XyzFormat implements FileFormat {
  private static final int MOST_LEADING_LINES = 100;

  /** For {@link java.util.ServiceLoader}. */
  public XyzFormat() {}

  @Override
  public String name() {
    return "xyz";
  }

  @Override
  public String description() {
    return "the atoms of the first frame of XYZ or extended XYZ";
  }

  @Override
  public List<String> plainExtensions() {
    return List.of(".xyz", ".extxyz");
  }

  @Override
  public PointSet read(Input input, SourceRequest request) throws IOException {
    Lines lines = new Lines(input);
    // Scanners give the same extension to plain rows of numbers.
    return startsWithCount(lines)
        ? new XyzReader(lines, request).read()
        : TableFormat.read(lines, request, columns -> ofScan(columns, request));
  }

  /**
   * Three or more numbers after a scan's coordinates are colours or normals, unless they make one
   * charge.
   */
  private static List<Column> ofScan(List<Column> columns, SourceRequest request) {
    int dimension = request.dimension().orElse(3);
    int more = columns.size() - dimension;
    boolean charges = more < 3 || more == request.chargeSize();
    return columns.stream()
        .map(
            column ->
                charges || column.index() < dimension ? column : column.as(Column.Type.ATTRIBUTE))
        .toList();
  }

  private static boolean startsWithCount(Lines lines) throws IOException {
    for (int distance = 0; distance < MOST_LEADING_LINES; distance++) {
      String line = lines.peek(distance);
      if (line == null) {
        return false;
      }
      List<String> words = TextFile.words(line);
      if (!words.isEmpty()) {
        return XyzReader.isCount(words)
            || (Numbers.isWhole(words.get(0))
                && AtomLayout.isTinkerTitle(words)
                && AtomLayout.linesBeforeTinker(lines, distance + 1).isPresent());
      }
    }
    return false;
  }
}
