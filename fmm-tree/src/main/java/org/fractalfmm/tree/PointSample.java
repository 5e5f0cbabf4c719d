package org.fractalfmm.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.fractalfmm.api.Points;

/** A repeatable random sample of a point set, without duplicates and far outliers, for counting. */
final class PointSample {
  /** The most points in a sample: enough to resolve five levels of a full octree. */
  private static final int SIZE = 1 << 15;

  private static final long SEED = 1;
  private static final int POINTS_FOR_DECILES = 500;

  /** The coordinates as [axis][point], scaled so that the bounding box is [0, 1) on each axis. */
  private final double[][] axes;

  /** Half of each edge of the box, which is finite where an edge might not be. */
  private final double[] halfEdges;

  private final double longestHalfEdge;
  private final int size;
  private final KeyCounter counter;

  private PointSample(double[][] axes) {
    this.axes = axes;
    counter = new KeyCounter(axes[0].length);
    size = axes[0].length == 0 ? 0 : keepTypicalPoints();
    halfEdges = new double[axes.length];
    double longest = 0;
    for (int axis = 0; size > 0 && axis < axes.length; axis++) {
      halfEdges[axis] = normalize(axes[axis], size);
      longest = Math.max(longest, halfEdges[axis]);
    }
    longestHalfEdge = longest;
  }

  static PointSample of(Points points) {
    int[] inputs = indices(choose(points.size()));
    double[][] axes = new double[points.dimension()][inputs.length];
    for (int axis = 0; axis < axes.length; axis++) {
      for (int i = 0; i < inputs.length; i++) {
        axes[axis][i] = points.coordinate(inputs[i], axis);
      }
    }
    return new PointSample(axes);
  }

  /** The same sample, found among a tree's sorted coordinates. */
  static PointSample of(Ordering ordering, double[][] sorted) {
    BitSet chosen = choose(ordering.points());
    int[] inputs = indices(chosen);
    double[][] axes = new double[sorted.length][inputs.length];
    for (int slot = 0, at = 0, slots = ordering.slots(); slot < slots; slot++) {
      for (int end = ordering.firstPosition(slot + 1); at < end; at++) {
        if (chosen.get(ordering.input(at))) {
          int i = Arrays.binarySearch(inputs, ordering.input(at));
          for (int axis = 0; axis < axes.length; axis++) {
            axes[axis][i] = sorted[axis][slot];
          }
        }
      }
    }
    return new PointSample(axes);
  }

  int size() {
    return size;
  }

  /** The longest edge of the bounding box. */
  double extent() {
    return 2 * longestHalfEdge;
  }

  /**
   * Counts the points in each cell of a grid.
   *
   * @param edge the cells along the longest edge of the box
   * @return the counts, which the next call overwrites
   */
  KeyCounter count(long edge) {
    double[] cells = new double[axes.length];
    for (int axis = 0; axis < axes.length; axis++) {
      cells[axis] = cellsAlong(axis, edge);
    }
    counter.clear();
    for (int i = 0; i < size; i++) {
      counter.add(cellOf(i, cells));
    }
    return counter;
  }

  int dividedAxes(long edge) {
    int divided = 0;
    for (int axis = 0; axis < axes.length; axis++) {
      divided += cellsAlong(axis, edge) > 1 ? 1 : 0;
    }
    return divided;
  }

  private long cellOf(int point, double[] cells) {
    long key = 0;
    for (int axis = 0; axis < axes.length; axis++) {
      key = KeyCounter.mix(key, (int) (axes[axis][point] * cells[axis]));
    }
    return key;
  }

  /**
   * The number of nearly cubic cells along an axis. It is whole, since a part cell at the edge
   * would bend the count.
   */
  private double cellsAlong(int axis, long edge) {
    return Math.max(1, Math.rint(halfEdges[axis] / longestHalfEdge * (double) edge));
  }

  /** Floyd's sampling without replacement. A stride would resonate with points in a pattern. */
  private static BitSet choose(int points) {
    BitSet chosen = new BitSet(points);
    SplittableRandom random = new SplittableRandom(SEED);
    for (int last = Math.max(0, points - SIZE); last < points; last++) {
      int pick = random.nextInt(last + 1);
      chosen.set(chosen.get(pick) ? last : pick);
    }
    return chosen;
  }

  private static int[] indices(BitSet bits) {
    int[] indices = new int[bits.cardinality()];
    for (int i = 0, bit = -1; i < indices.length; i++) {
      bit = bits.nextSetBit(bit + 1);
      indices[i] = bit;
    }
    return indices;
  }

  /** Moves the distinct points within the fences to the front, and returns their number. */
  private int keepTypicalPoints() {
    double[][] fences = new double[axes.length][];
    for (int axis = 0; axis < axes.length; axis++) {
      fences[axis] = fences(axes[axis]);
    }
    int kept = 0;
    for (int i = 0; i < axes[0].length; i++) {
      kept += copyIfTypical(i, kept, fences) ? 1 : 0;
    }
    return kept;
  }

  private boolean copyIfTypical(int from, int to, double[][] fences) {
    long key = 0;
    for (int axis = 0; axis < axes.length; axis++) {
      double x = axes[axis][from];
      if (x < fences[axis][0] || x > fences[axis][1]) {
        return false;
      }
      axes[axis][to] = x;
      key = KeyCounter.mix(key, Double.doubleToRawLongBits(x + 0.0));
    }
    return counter.add(key);
  }

  /**
   * The lowest and highest coordinate to keep, twice as far apart as the outer deciles. A thin halo
   * beyond them would set the box and the slope.
   */
  private static double[] fences(double[] x) {
    SplittableRandom random = new SplittableRandom(SEED);
    double[] some = new double[POINTS_FOR_DECILES];
    for (int i = 0; i < some.length; i++) {
      some[i] = x[random.nextInt(x.length)];
    }
    Arrays.sort(some);
    double low = some[some.length / 10];
    double high = some[some.length - 1 - some.length / 10];
    double margin = high / 2 - low / 2;
    return new double[] {low - margin, high + margin};
  }

  /** Scales the first values to [0, 1), and returns half of their former range. */
  private static double normalize(double[] x, int count) {
    double low = x[0];
    double high = x[0];
    for (int i = 1; i < count; i++) {
      low = Math.min(low, x[i]);
      high = Math.max(high, x[i]);
    }
    double half = high / 2 - low / 2;
    for (int i = 0; i < count; i++) {
      x[i] = half > 0 ? (x[i] / 2 - low / 2) / half * (1 - 1e-12) : 0;
    }
    return half;
  }
}
