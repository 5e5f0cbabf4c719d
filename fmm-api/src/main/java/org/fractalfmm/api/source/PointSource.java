package org.fractalfmm.api.source;

import java.io.IOException;
import java.util.OptionalDouble;

/** Reads or generates points with their charges. */
@FunctionalInterface
public interface PointSource {
  /**
   * Reads or generates the whole set.
   *
   * @param request the file, columns and kind of charges that are wanted
   * @return the points with their charges
   * @throws org.fractalfmm.api.BadInputException if the input is missing, malformed or ambiguous
   * @throws IOException if reading fails
   */
  PointSet read(SourceRequest request) throws IOException;

  /**
   * Gives the fractal dimension of the set that the points are sampled from.
   *
   * @param request as for {@link #read}
   * @return the dimension, where theory gives one; by default nothing
   */
  default OptionalDouble theoreticalDimension(SourceRequest request) {
    return OptionalDouble.empty();
  }
}
