package org.fractalfmm.api.source;

import java.io.IOException;
import java.util.OptionalDouble;

/** Reads or generates points with their charges. */
@FunctionalInterface
public interface PointSource {
  /**
   * Returns the whole set.
   *
   * @throws org.fractalfmm.api.BadInputException if the input is missing, malformed or ambiguous
   */
  PointSet read(SourceRequest request) throws IOException;

  /** The fractal dimension of the set that is sampled, where theory gives one. */
  default OptionalDouble theoreticalDimension(SourceRequest request) {
    return OptionalDouble.empty();
  }
}
