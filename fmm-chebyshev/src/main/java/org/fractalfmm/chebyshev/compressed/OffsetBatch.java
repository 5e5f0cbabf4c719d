package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fractalfmm.api.scheme.Interactions;
import org.fractalfmm.api.scheme.Translation;

/** M2L for a group of targets: all the pairs at one offset are two matrix products. */
final class OffsetBatch implements Translation.Batch {
  private final MirroredOperator[] operators;

  // For each offset, where its pairs' packed expansions start.
  private final int[][] sources;
  private final int[][] targets;
  private final int mostPairs;
  private final int widestRank;
  private final int largestFactor;

  /**
   * The offsets with work, mirror images in a row, so that their matrix is read from memory once.
   */
  private final int[] order;

  OffsetBatch(MirroredOperator[] operators, Interactions pairs, int multipoleSize, int localSize) {
    this.operators = operators;
    int[] counts = new int[operators.length];
    for (int offset : pairs.offsets()) {
      counts[offset]++;
    }
    sources = new int[operators.length][];
    targets = new int[operators.length][];
    int most = 0;
    int widest = 0;
    for (int offset = 0; offset < operators.length; offset++) {
      sources[offset] = new int[counts[offset]];
      targets[offset] = new int[counts[offset]];
      most = Math.max(most, counts[offset]);
      widest = Math.max(widest, operators[offset].matrix().left().width());
    }
    mostPairs = most;
    widestRank = widest;
    largestFactor = Arrays.stream(operators).mapToInt(MirroredOperator::factorSize).max().orElse(0);
    order =
        IntStream.range(0, operators.length)
            .filter(offset -> counts[offset] > 0 && operators[offset].matrix().rank() > 0)
            .boxed()
            .sorted(Comparator.comparingInt(offset -> operators[offset].original()))
            .mapToInt(offset -> offset)
            .toArray();
    Arrays.fill(counts, 0);
    for (int pair = 0; pair < pairs.size(); pair++) {
      int offset = pairs.offsets()[pair];
      int slot = counts[offset]++;
      sources[offset][slot] = pairs.sources()[pair] * multipoleSize;
      targets[offset][slot] = pairs.targets()[pair] * localSize;
    }
  }

  @Override
  public void m2l(double[] multipoles, double[] locals) {
    double[] middle = new double[mostPairs * widestRank];
    double[] factor = new double[largestFactor];
    for (int offset : order) {
      operators[offset].apply(multipoles, sources[offset], locals, targets[offset], factor, middle);
    }
  }
}
