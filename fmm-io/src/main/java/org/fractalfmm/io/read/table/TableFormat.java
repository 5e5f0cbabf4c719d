package org.fractalfmm.io.read.table;

import java.io.IOException;
import java.util.List;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.FileFormat;
import org.fractalfmm.io.read.input.Input;
import org.fractalfmm.io.read.text.Lines;

/** CSV and its relatives. The separator and the header are found from the first lines. */
public final class TableFormat implements FileFormat {
  /** For {@link java.util.ServiceLoader}. */
  public TableFormat() {}

  @Override
  public String name() {
    return "table";
  }

  @Override
  public String description() {
    return "rows of text, separated by commas, semicolons, tabs, bars or spaces";
  }

  @Override
  public List<String> plainExtensions() {
    return List.of(".csv", ".tsv", ".txt", ".dat");
  }

  @Override
  public PointSet read(Input input, SourceRequest request) throws IOException {
    return read(new Lines(input), request);
  }

  /** Reads a table from lines that may have been peeked at, but not consumed. */
  public static PointSet read(Lines lines, SourceRequest request) throws IOException {
    return new TableReader(lines, TableDialect.of(LeadingLines.peek(lines), request), request)
        .read();
  }
}
