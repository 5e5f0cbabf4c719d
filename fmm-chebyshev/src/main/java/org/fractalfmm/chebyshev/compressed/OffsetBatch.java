package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;
import org.fractalfmm.api.scheme.Interactions;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.numerics.LowRank;

/** M2L for a group of targets: all the pairs at one offset are two matrix products. */
final class OffsetBatch implements Translation.Batch {
  private final LowRank[] operators;

  // For each offset, where its pairs' packed expansions start.
  private final int[][] sources;
  private final int[][] targets;
  private final int mostPairs;
  private final int widestRank;

  OffsetBatch(LowRank[] operators, Interactions pairs, int multipoleSize, int localSize) {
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
      widest = Math.max(widest, operators[offset].left().width());
    }
    mostPairs = most;
    widestRank = widest;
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
    int[] rows = new int[mostPairs];
    for (int offset = 0; offset < operators.length; offset++) {
      int count = sources[offset].length;
      if (count == 0) {
        continue;
      }
      LowRank operator = operators[offset];
      int width = operator.left().width();
      for (int i = 0; i < count; i++) {
        rows[i] = i * width;
      }
      Arrays.fill(middle, 0, count * width, 0);
      operator.left().multiplyRows(count, multipoles, sources[offset], middle, rows);
      operator.right().multiplyRows(count, middle, rows, locals, targets[offset]);
    }
  }
}
