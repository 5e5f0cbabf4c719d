package org.fractalfmm.io.read.npy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.FileFormat;
import org.fractalfmm.io.read.columns.Column;
import org.fractalfmm.io.read.columns.ColumnRules;
import org.fractalfmm.io.read.columns.Selection;
import org.fractalfmm.io.read.input.Input;

/** A NumPy array with a row for each point: a table without a header. */
public final class NpyFormat implements FileFormat {
  /** For {@link java.util.ServiceLoader}. */
  public NpyFormat() {}

  @Override
  public String name() {
    return "npy";
  }

  @Override
  public String description() {
    return "a NumPy array with a row for each point: coordinates, then charges";
  }

  @Override
  public List<String> plainExtensions() {
    return List.of(".npy");
  }

  @Override
  public PointSet read(Input input, SourceRequest request) throws IOException {
    Path file = input.name();
    NpyHeader header = NpyHeader.read(input.bytes(), file);
    if (!input.mayHold((double) header.fileBytes())) {
      throw header.mismatch(file, "fewer");
    }
    if (!request.keptColumns().isEmpty()) {
      throw new BadInputException(file + ": an array has no named columns for --keep; use a table");
    }
    Column.Type type = header.type().parts() == 2 ? Column.Type.COMPLEX : Column.Type.REAL;
    List<Column> columns = new ArrayList<>();
    for (int index = 0; index < header.columns(); index++) {
      columns.add(new Column(index, "", type));
    }
    Selection selection = ColumnRules.select(file, columns, request);
    input.demand().require(header.rows(), selection.bytesARow());
    return selection.assemble(new NpyReader(input, header, selection).read());
  }
}
