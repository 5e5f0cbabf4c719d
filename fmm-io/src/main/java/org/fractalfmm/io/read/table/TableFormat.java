package org.fractalfmm.io.read.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.FileFormat;
import org.fractalfmm.io.read.text.TextFile;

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
  public List<String> extensions() {
    return List.of(".csv", ".tsv", ".txt", ".dat");
  }

  @Override
  public PointSet read(Path file, SourceRequest request) throws IOException {
    try (BufferedReader text = TextFile.open(file)) {
      Layout layout = Layout.of(Sample.peek(text), request);
      return new TableReader(file, layout, request).read(text);
    }
  }
}
