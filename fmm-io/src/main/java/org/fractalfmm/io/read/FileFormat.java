package org.fractalfmm.io.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.PointSource;
import org.fractalfmm.api.source.SourceProvider;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.io.read.input.Encoding;
import org.fractalfmm.io.read.input.Input;

/** A point source that reads a file, packed with gzip or not. */
public interface FileFormat extends SourceProvider {
  /** The endings of this format's file names, without their .gz forms. */
  List<String> plainExtensions();

  PointSet read(Input input, SourceRequest request) throws IOException;

  /** Whether its endings were free in the first release, so that a user's reader of them wins. */
  default boolean yields() {
    return false;
  }

  @Override
  default List<String> extensions() {
    return plainExtensions().stream().flatMap(plain -> Stream.of(plain, plain + ".gz")).toList();
  }

  @Override
  default PointSource create(Arguments arguments) {
    return this::openAndRead;
  }

  private PointSet openAndRead(SourceRequest request) throws IOException {
    if (request.file().isEmpty()) {
      throw new BadInputException(
          "%s is a file format: name a file that ends in %s"
              .formatted(name(), extensions().get(0)));
    }
    Path file = request.file().get();
    try (Input input = Input.open(file, new Encoding(request.encoding()))) {
      try {
        PointSet set = read(input, request);
        input.verify();
        input.encoding().check(input.name(), set, request);
        return set;
      } catch (OutOfMemoryError full) {
        throw input.demand().explain(full);
      }
    }
  }
}
