package org.fractalfmm.engine.geometry;

import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tree;

/**
 * A summary of the V-lists of one level.
 *
 * @param cellPairs the entries of all the lists
 * @param pointPairs for each cell of the level, the pairs of points that its list covers
 * @param sources the cells that are in a list, counted from the level's first
 */
public record VListSummary(int level, long cellPairs, double[] pointPairs, BitSet sources) {
  private static final int CELLS_A_TASK = 256;

  /** The summaries of all levels. */
  public static List<VListSummary> byLevel(Geometry geometry, Workers workers) {
    return IntStream.rangeClosed(0, geometry.tree().depth())
        .mapToObj(level -> of(geometry, level, workers))
        .toList();
  }

  /** The first level that has a V-list, or a leaf and so perhaps a W- or an X-list. */
  public static int firstSeparated(List<VListSummary> levels, Tree tree) {
    int cell = 1;
    while (!tree.isLeaf(cell) && levels.get(tree.level(cell)).cellPairs() == 0) {
      cell++;
    }
    return tree.level(cell);
  }

  private static VListSummary of(Geometry geometry, int level, Workers workers) {
    Tree tree = geometry.tree();
    int start = tree.levelStart(level);
    int size = tree.levelStart(level + 1) - start;
    double[] pointPairs = new double[size];

    boolean[] sources = new boolean[size];
    AtomicLong cellPairs = new AtomicLong();
    workers.forRanges(
        start,
        start + size,
        CELLS_A_TASK,
        (from, to) -> {
          int[] cells = new int[Lists.LONGEST_V];
          int[] codes = new int[Lists.LONGEST_V];
          long entries = 0;
          for (int cell = from; cell < to; cell++) {
            int count = geometry.lists().v(cell, cells, codes);
            long points = 0;
            for (int i = 0; i < count; i++) {
              points += tree.sources().count(cells[i]);

              mark(sources, cells[i] - start);
            }
            pointPairs[cell - start] = (double) points * tree.targets().count(cell);
            entries += count;
          }
          cellPairs.addAndGet(entries);
        });
    return new VListSummary(level, cellPairs.get(), pointPairs, bits(sources));
  }

  public double totalPointPairs() {
    double sum = 0;
    for (double pairs : pointPairs) {
      sum += pairs;
    }
    return sum;
  }

  /** Writing only what changes keeps threads from fighting over cache lines. */
  private static void mark(boolean[] flags, int index) {
    if (!flags[index]) {
      flags[index] = true;
    }
  }

  private static BitSet bits(boolean[] flags) {
    BitSet bits = new BitSet(flags.length);
    for (int i = 0; i < flags.length; i++) {
      bits.set(i, flags[i]);
    }
    return bits;
  }
}
