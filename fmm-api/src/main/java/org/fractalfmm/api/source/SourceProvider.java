package org.fractalfmm.api.source;

import java.util.List;
import org.fractalfmm.api.Provider;

/** The SPI for point sources: generators, and readers of file formats. */
public interface SourceProvider extends Provider<PointSource> {
  /**
   * The endings of the file names that it reads, in lower case with the dot; none for a generator.
   * The longest match wins, and the path arrives as {@link SourceRequest#file}.
   */
  default List<String> extensions() {
    return List.of();
  }
}
