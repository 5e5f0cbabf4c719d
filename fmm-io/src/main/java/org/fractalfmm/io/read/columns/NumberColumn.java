package org.fractalfmm.io.read.columns;

import java.util.ArrayList;
import java.util.List;

/** Collects doubles in blocks, so that growing neither copies nor doubles the memory. */
final class NumberColumn {
  private static final int LONGEST_BLOCK = 1 << 13;

  private final List<double[]> fullBlocks = new ArrayList<>();
  private double[] block = new double[8];
  private int used;

  void add(double value) {
    if (used == block.length) {
      fullBlocks.add(block);
      block = new double[Math.min(LONGEST_BLOCK, 2 * used)];
      used = 0;
    }
    block[used++] = value;
  }

  /** Hands over the numbers, once, and frees the blocks. */
  double[] take() {
    double[] all = new double[fullBlocks.stream().mapToInt(full -> full.length).sum() + used];
    int start = 0;
    for (double[] full : fullBlocks) {
      System.arraycopy(full, 0, all, start, full.length);
      start += full.length;
    }
    System.arraycopy(block, 0, all, start, used);
    fullBlocks.clear();
    return all;
  }
}
