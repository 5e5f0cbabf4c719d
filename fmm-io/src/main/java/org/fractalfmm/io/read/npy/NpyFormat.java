package org.fractalfmm.io.read.npy;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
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
  public List<String> extensions() {
    return List.of(".npy");
  }

  @Override
  public PointSet read(Path file, SourceRequest request) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      NpyHeader header = NpyHeader.read(Channels.newInputStream(channel), file);
      if (channel.size() != header.fileBytes()) {
        throw new BadInputException(
            "%s has %s bytes, but its shape (%s, %s) takes %s; save it again, as one array"
                .formatted(
                    file, channel.size(), header.rows(), header.columns(), header.fileBytes()));
      }
      Column.Type type = header.type().parts() == 2 ? Column.Type.COMPLEX : Column.Type.REAL;
      List<Column> columns = new ArrayList<>();
      for (int index = 0; index < header.columns(); index++) {
        columns.add(new Column(index, "", type));
      }
      Selection selection = ColumnRules.select(file, columns, request);
      return selection.assemble(new NpyReader(file, channel, header).read(selection));
    }
  }
}
