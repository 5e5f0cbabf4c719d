package org.fractalfmm.io.read.pqr;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.FileFormat;
import org.fractalfmm.io.read.columns.ColumnRules;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.input.Input;
import org.fractalfmm.io.read.text.Lines;
import org.fractalfmm.io.read.text.RowCollector;
import org.fractalfmm.io.read.text.TextFile;

/** Molecules in PQR: a point for each ATOM and HETATM record. */
public final class PqrFormat implements FileFormat {
  /** The records that follow the atoms or may hold coordinates of their own, and comments. */
  private static final Pattern OTHER_RECORD =
      Pattern.compile(
          "#|REMARK|HEADER|TITLE|COMPND|CRYST1|ORIGX|SCALE|MTRIX|ANISOU|TER|END|CONECT|MASTER");

  private static final Pattern DECIMAL = Pattern.compile("\\d[.,]\\d");

  /** For {@link java.util.ServiceLoader}. */
  public PqrFormat() {}

  @Override
  public String name() {
    return "pqr";
  }

  @Override
  public String description() {
    return "a molecule's atoms with their partial charges";
  }

  @Override
  public List<String> plainExtensions() {
    return List.of(".pqr");
  }

  @Override
  public PointSet read(Input input, SourceRequest request) throws IOException {
    Path file = input.name();
    Selection selection = ColumnRules.select(file, AtomRecord.COLUMNS, request);
    RowCollector atoms =
        new RowCollector(
            input, selection, true, line -> line.startsWith("ATOM") || line.startsWith("HETATM"));
    boolean labels = AtomRecord.needsLabels(selection);
    boolean anyAtom = false;
    long firstUnknown = 0;
    List<double[]> cell = List.of();
    Lines lines = new Lines(input);
    for (String raw = lines.next(); raw != null; raw = lines.next()) {
      String line = TextFile.trim(raw);
      String upper = line.toUpperCase(Locale.ROOT);
      if (upper.startsWith("ATOM") || upper.startsWith("HETATM")) {
        atoms.add(AtomRecord.cells(line, labels, lines), lines.number());
        anyAtom = true;
      } else if (upper.startsWith("CRYST1")) {
        cell = CrystalRecord.cell(upper, file, request);
      } else if (upper.startsWith("MODEL") && anyAtom) {
        throw lines.problem("a second model starts; keep one in each file");
      } else if (!line.isEmpty() && !OTHER_RECORD.matcher(upper).lookingAt()) {
        if (DECIMAL.matcher(line).results().count() >= 3) {
          throw lines.problem("it has coordinates but no ATOM or HETATM");
        }
        firstUnknown = firstUnknown == 0 ? lines.number() : firstUnknown;
      }
    }
    if (!anyAtom && firstUnknown > 0) {
      throw TextFile.problem(file, firstUnknown, "this is not PQR: no ATOM or HETATM follows");
    }
    if (!anyAtom) {
      request.notice(file + ": there are no atoms");
    }
    return atoms.finish().withCell(cell);
  }
}
