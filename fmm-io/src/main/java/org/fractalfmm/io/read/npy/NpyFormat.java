package org.fractalfmm.io.read.npy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.FileFormat;
import org.fractalfmm.io.read.input.Input;

/** A NumPy array: a table without a header, or with one if the array is structured. */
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
    if (!input.mayHold(header.fileBytes())) {
      throw header.mismatch(file, "fewer");
    }
    NpyArray array = NpyArray.of(file, header, "", header.isByColumn(file, request));
    NpyReader reader = new NpyReader(input, List.of(array), request);
    reader.read(0, input.bytes());
    return reader.finish();
  }
}
