package org.fractalfmm.studies;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.engine.Plugins;

/**
 * What every experiment works with.
 *
 * @param points N, or the largest N where it varies
 */
record Bench(Plugins plugins, int points, Stopwatch stopwatch) {
  /** The fractal dimensions that studies cover: from 1 to 3 in quarters. */
  static final List<Double> DIMENSIONS =
      IntStream.rangeClosed(4, 12).mapToObj(quarters -> quarters / 4.0).toList();

  private static final int OCTAVES = 9;

  Points generate(String spec) throws IOException {
    return plugins.read(spec, SourceRequest.defaults().withoutCharges()).points();
  }

  Trees cantor(double dimension) throws IOException {
    double levels = Math.log((double) points / Trees.SMALL_LEAF) / Math.log(2) / dimension;
    return new Trees(
        generate("cantor:dimension=" + dimension + ",n=" + points), (int) Math.ceil(levels));
  }

  /** Numbers of points that rise geometrically to N, in so many steps for each doubling. */
  List<Integer> sizes(int stepsAnOctave) {
    List<Integer> sizes = new ArrayList<>();
    for (int i = OCTAVES * stepsAnOctave; i >= 0; i--) {
      sizes.add((int) Math.round(points / Math.pow(2, (double) i / stepsAnOctave)));
    }
    return sizes.stream().filter(size -> size >= Study.FEWEST_POINTS).toList();
  }
}
