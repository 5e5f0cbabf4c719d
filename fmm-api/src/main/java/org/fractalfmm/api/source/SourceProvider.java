package org.fractalfmm.api.source;

import java.util.List;
import org.fractalfmm.api.Provider;

/** The SPI for point sources: generators, and readers of file formats. */
public interface SourceProvider extends Provider<PointSource> {
  /**
   * Gives the endings of the file names that this provider reads. The longest match wins, and the
   * path arrives as {@link SourceRequest#file}.
   *
   * @return endings in lower case with the dot, such as ".csv"; by default none, as for a generator
   */
  default List<String> extensions() {
    return List.of();
  }
}
