package org.fractalfmm.engine.geometry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.Workers.RangeTask;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tiling;
import org.fractalfmm.tree.Tree;

/**
 * A summary of the V-lists of one level. Its cells are counted from the first.
 *
 * @param cellPairs the entries of all the lists
 * @param pointPairs the pairs of points that they cover
 * @param pairsWithoutM2l those pairs, if nodes stand for the fuller cell's points where they are
 *     fewer
 * @param lengths for each cell, that of its list
 * @param listed for each cell, 1 if it is in a list and else 0
 */
public record VListSummary(
    int level, long cellPairs, long pointPairs, long pairsWithoutM2l, int[] lengths, int[] listed) {
  private static final int CELLS_A_TASK = 256;

  /** The summaries of all levels, for cells with so many nodes. */
  public static List<VListSummary> byLevel(Geometry geometry, int nodes, Workers workers) {
    return IntStream.rangeClosed(0, geometry.tree().depth())
        .mapToObj(level -> of(geometry, level, nodes, workers))
        .toList();
  }

  private static VListSummary of(Geometry geometry, int level, int nodes, Workers workers) {
    Tree tree = geometry.tree();
    int start = tree.levelStart(level);
    int[] lengths = new int[tree.levelStart(level + 1) - start];
    int[] listed = new int[lengths.length];
    long[][] pairs = new long[3][lengths.length];
    RangeTask walk =
        (from, to) -> {
          int[] cells = new int[Lists.LONGEST_V];
          int[] codes = new int[Lists.LONGEST_V];
          for (int cell = from; cell < to; cell++) {
            long targets = tree.targets().count(start + cell);
            pairs[0][cell] = lengths[cell] = geometry.lists().v(start + cell, cells, codes);
            for (int i = 0; i < lengths[cell]; i++) {
              int other = Tiling.cell(cells[i]);
              long sources = tree.sources().count(other);
              pairs[1][cell] += targets * sources;
              pairs[2][cell] += Math.min(targets * sources, nodes * Math.min(targets, sources));
              // Writing only what changes keeps threads from fighting over cache lines.
              if (listed[other - start] == 0) {
                listed[other - start] = 1;
              }
            }
          }
        };
    workers.forRanges(0, lengths.length, CELLS_A_TASK, walk);
    long[] sums = Arrays.stream(pairs).mapToLong(each -> Arrays.stream(each).sum()).toArray();
    return new VListSummary(level, sums[0], sums[1], sums[2], lengths, listed);
  }
}
