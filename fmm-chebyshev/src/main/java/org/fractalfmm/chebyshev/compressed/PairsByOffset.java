package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.fractalfmm.api.scheme.Interactions;

/** For each offset, a number for the source and for the target of each of its pairs. */
record PairsByOffset(int[][] sources, int[][] targets) {
  static PairsByOffset of(
      int offsets, Interactions pairs, IntUnaryOperator source, IntUnaryOperator target) {
    int[] counts = new int[offsets];
    for (int offset : pairs.offsets()) {
      counts[offset]++;
    }
    int[][] sources = new int[offsets][];
    int[][] targets = new int[offsets][];
    for (int offset = 0; offset < offsets; offset++) {
      sources[offset] = new int[counts[offset]];
      targets[offset] = new int[counts[offset]];
    }
    Arrays.fill(counts, 0);
    for (int pair = 0; pair < pairs.size(); pair++) {
      int offset = pairs.offsets()[pair];
      int slot = counts[offset]++;
      sources[offset][slot] = source.applyAsInt(pairs.sources()[pair]);
      targets[offset][slot] = target.applyAsInt(pairs.targets()[pair]);
    }
    return new PairsByOffset(sources, targets);
  }

  /** The most pairs at any offset. */
  int most() {
    return Arrays.stream(sources).mapToInt(starts -> starts.length).max().orElse(0);
  }
}
