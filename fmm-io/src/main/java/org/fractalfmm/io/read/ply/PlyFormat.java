package org.fractalfmm.io.read.ply;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.FileFormat;
import org.fractalfmm.io.read.input.Input;
import org.fractalfmm.io.read.text.Lines;

/** The Stanford polygon format: a point for each vertex. */
public final class PlyFormat implements FileFormat {
  private static final Pattern BINARY = Pattern.compile("(?im)^[ \\t]*format[ \\t]+binary");

  /** For {@link java.util.ServiceLoader}. */
  public PlyFormat() {}

  @Override
  public String name() {
    return "ply";
  }

  @Override
  public String description() {
    return "the vertices of a PLY mesh or scan, ASCII or binary";
  }

  @Override
  public List<String> plainExtensions() {
    return List.of(".ply");
  }

  @Override
  public PointSet read(Input input, SourceRequest request) throws IOException {
    return BINARY.matcher(new String(input.peek(), ISO_8859_1)).find()
        ? new BinaryPly(input).read(request)
        : new AsciiPly(new Lines(input)).read(request);
  }
}
