package org.fractalfmm.io.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.PointSource;
import org.fractalfmm.api.source.SourceProvider;
import org.fractalfmm.api.source.SourceRequest;

/** A point source that reads a file. */
public interface FileFormat extends SourceProvider {
  /** Reads a file that is known to exist. */
  PointSet read(Path file, SourceRequest request) throws IOException;

  @Override
  default PointSource create(Arguments arguments) {
    return request -> read(readableFile(request), request);
  }

  private Path readableFile(SourceRequest request) {
    if (request.file().isEmpty()) {
      throw new BadInputException(
          "%s is a file format: name a file that ends in %s"
              .formatted(name(), extensions().get(0)));
    }
    Path file = request.file().get();
    if (!Files.exists(file)) {
      throw new BadInputException(file + ": no such file");
    }
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder; name a file");
    }
    if (!Files.isReadable(file)) {
      throw new BadInputException(file + ": no permission to read it");
    }
    return file;
  }
}
