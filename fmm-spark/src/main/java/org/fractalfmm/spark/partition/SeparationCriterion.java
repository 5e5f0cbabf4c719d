package org.fractalfmm.spark.partition;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Decides whether another partition's region is negligible at some targets, far enough from them
 * for an expansion, or too near.
 *
 * @param orders for each level, the order at which an expansion holds one width away; 0 if none
 * @param nodes likewise, its number of nodes
 * @param cutoff the distance beyond which the kernel is negligible
 * @param tolerance the bound on the rounding of the nodes' coordinates, relative to the width
 */
public record SeparationCriterion(int[] orders, int[] nodes, double cutoff, double tolerance)
    implements Serializable {
  /** How far below the blocks expansions are still made. */
  private static final int LEVELS_BELOW_BLOCKS = 12;

  /** Where no order holds, cells are still divided down to this size, for the cutoff's sake. */
  private static final int FEWEST_POINTS = 64;

  enum Need {
    NOTHING,
    EXPANSION,
    /** The region is divided and its children are judged; a leaf is sent as points. */
    DETAIL
  }

  public static SeparationCriterion of(TopTree top, RemoteAccuracy accuracy) {
    int[] orders = accuracy.orders(top.region(0).width(), top.depth() + LEVELS_BELOW_BLOCKS);
    return new SeparationCriterion(
        orders,
        Arrays.stream(orders).map(accuracy::nodes).toArray(),
        accuracy.cutoff(top.region(0).width()),
        accuracy.tolerance());
  }

  Need need(Region region, long sources, List<Bounds> targets) {
    double gap = Double.POSITIVE_INFINITY;
    for (Bounds box : targets) {
      gap = Math.min(gap, region.gapTo(box));
    }
    if (sources == 0 || gap >= cutoff) {
      return Need.NOTHING;
    }
    boolean holds = gap >= region.width() && order(region) > 0 && region.grain() <= 0.1 * tolerance;
    return holds && sources > nodes[region.level()] ? Need.EXPANSION : Need.DETAIL;
  }

  int order(Region region) {
    return region.level() < orders.length ? orders[region.level()] : 0;
  }

  /**
   * Whether a cell has enough sources that sending its children might be cheaper than sending its
   * points.
   */
  boolean divides(int level, int sources) {
    return level + 1 < orders.length && sources > Math.max(FEWEST_POINTS, nodes[level + 1]);
  }
}
