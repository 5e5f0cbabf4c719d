package org.fractalfmm.tree;

import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;

/** The box-counting dimension of a point set: the slope of log2(occupied cells) against level. */
public final class Occupancy {
  private static final int SAMPLE = 1 << 14;

  /** A level is resolved while its cells hold this many points on average. */
  private static final int POINTS_A_CELL = 4;

  private Occupancy() {}

  /** The dimension, from an even sample of the points; NaN if too few levels are resolved. */
  public static double dimension(Points points, Workers workers) {
    int count = Math.min(points.size(), SAMPLE);
    double[][] axes = new double[points.dimension()][count];
    for (int axis = 0; axis < axes.length; axis++) {
      for (int i = 0; i < count; i++) {
        axes[axis][i] = points.coordinate((int) ((long) i * points.size() / count), axis);
      }
    }
    Points sample = Points.of(axes);
    Tree tree = Tree.build(sample, sample, cell -> cell.points() > 1, workers);
    int leavesAbove = 0;
    double first = 0;
    double slope = Double.NaN;
    for (int level = 1; level <= tree.depth(); level++) {
      int occupied = leavesAbove + tree.levelStart(level + 1) - tree.levelStart(level);
      if (occupied * POINTS_A_CELL > count) {
        break;
      }
      if (level == 1) {
        first = occupied;
      } else {
        slope = Math.log(occupied / first) / Math.log(2) / (level - 1);
      }
      leavesAbove +=
          (int)
              IntStream.range(tree.levelStart(level), tree.levelStart(level + 1))
                  .filter(tree::isLeaf)
                  .count();
    }
    return slope;
  }
}
