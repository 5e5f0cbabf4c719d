package org.fractalfmm.fit.neighbours;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.jspecify.annotations.Nullable;

/**
 * A tree whose points have ranks, for searches among those below a limit.
 *
 * @param names what a search calls each point
 * @param earliest for each node, the least rank of its points
 * @param coarser the tree of the first ranks alone, in which a low limit leaves fewer points to
 *     pass over
 */
public record RankedTree(
    KdTree tree, int[] ranks, int[] names, int[] earliest, @Nullable RankedTree coarser) {
  /** A tree has this many times the points of the next. Together they add a third to the first. */
  private static final int THINNING = 4;

  private static final int SMALLEST = 64;

  /** Takes each point's place in some order. */
  public static RankedTree of(KdTree tree, int[] ranks) {
    return of(tree, ranks, IntStream.range(0, tree.size()).toArray());
  }

  private static RankedTree of(KdTree tree, int[] ranks, int[] names) {
    int[] earliest = new int[2 * tree.firstLeaf];
    for (int node = earliest.length - 1; node > 0; node--) {
      earliest[node] =
          node < tree.firstLeaf
              ? Math.min(earliest[2 * node], earliest[2 * node + 1])
              : Arrays.stream(ranks, tree.starts[node], tree.ends[node])
                  .min()
                  .orElse(Integer.MAX_VALUE);
    }
    int[] first =
        IntStream.range(0, ranks.length).filter(i -> ranks[i] < ranks.length / THINNING).toArray();
    if (first.length < SMALLEST) {
      return new RankedTree(tree, ranks, names, earliest, null);
    }
    double[][] axes = new double[3][];
    Arrays.setAll(
        axes, axis -> Arrays.stream(first).mapToDouble(i -> tree.axes[axis][i]).toArray());
    KdTree thin = new KdTree(Points.of(axes));
    int[] sorted = Arrays.stream(thin.inputs).map(i -> first[i]).toArray();
    RankedTree coarser =
        of(
            thin,
            Arrays.stream(sorted).map(i -> ranks[i]).toArray(),
            Arrays.stream(sorted).map(i -> names[i]).toArray());
    return new RankedTree(tree, ranks, names, earliest, coarser);
  }

  /** The smallest tree that has all ranks below a limit. */
  RankedTree holding(int limit) {
    return coarser != null && limit <= coarser.ranks.length ? coarser.holding(limit) : this;
  }
}
