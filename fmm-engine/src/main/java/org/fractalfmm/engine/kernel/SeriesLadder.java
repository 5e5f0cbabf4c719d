package org.fractalfmm.engine.kernel;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.fractalfmm.api.kernel.RadialKernel;

/** A radial kernel's series for a ladder of reaches, each found when it is first wanted. */
final class SeriesLadder {
  /** A series of two passes, in units of a vectorized 1/r. No cheaper kernel gains by one. */
  static final double COST = 2;

  /** Between these reaches, the squares that a series takes are fit for any block form. */
  private static final double SHORTEST = 1e-50;

  private static final double LONGEST = 1e50;

  private final RadialKernel kernel;
  private final boolean slopes;
  private final double relativeError;

  /** By the exponent of the squared reach, so that there are two to an octave of distance. */
  private final Map<Integer, Optional<RadialSeries>> rungs = new ConcurrentHashMap<>();

  SeriesLadder(RadialKernel kernel, boolean slopes, double relativeError) {
    this.kernel = kernel;
    this.slopes = slopes;
    this.relativeError = relativeError;
  }

  /** A series that holds up to a squared distance, if there is one. */
  Optional<RadialSeries> upTo(double square) {
    if (!(square > SHORTEST * SHORTEST && square < LONGEST * LONGEST)) {
      return Optional.empty();
    }
    return rungs.computeIfAbsent(
        Math.getExponent(square) + 1,
        rung -> RadialSeries.of(kernel, slopes, Math.sqrt(Math.scalb(1.0, rung)), relativeError));
  }
}
