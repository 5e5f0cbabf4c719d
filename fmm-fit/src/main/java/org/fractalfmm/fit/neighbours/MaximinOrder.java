package org.fractalfmm.fit.neighbours;

import java.util.Arrays;
import org.fractalfmm.api.Workers;

/** Orders points so that each is the farthest from all those before it. */
public final class MaximinOrder {
  /** The points between two looks at the thread's interrupt: about 0.1 s. */
  private static final int STRETCH = 1 << 15;

  private static final double TAKEN = -1;

  private final KdTree tree;
  private final int[] ranks;

  /** For each point, its squared distance to the nearest that is taken. */
  private final double[] gaps;

  /** For each node, the greatest of its points' gaps. */
  private final double[] widest;

  private final double[] place = new double[3];
  private int taken;

  private MaximinOrder(KdTree tree) {
    this.tree = tree;
    ranks = new int[tree.size()];
    gaps = new double[tree.size()];
    widest = new double[2 * tree.firstLeaf];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    Arrays.fill(widest, Double.POSITIVE_INFINITY);
  }

  /** Each point's place in the order that begins with the given points. */
  public static int[] ranks(KdTree tree, int[] first, Workers workers) {
    MaximinOrder order = new MaximinOrder(tree);
    for (int point : first) {
      order.take(point);
    }
    while (order.taken < tree.size()) {
      workers.forEach(1, task -> order.takeFarthest(Math.min(STRETCH, tree.size() - order.taken)));
    }
    return order.ranks;
  }

  private void takeFarthest(int count) {
    for (int i = 0; i < count; i++) {
      take(farthest());
    }
  }

  private int farthest() {
    int node = 1;
    while (node < tree.firstLeaf) {
      node = widest[2 * node] >= widest[2 * node + 1] ? 2 * node : 2 * node + 1;
    }
    int point = tree.starts[node];
    while (gaps[point] < widest[node]) {
      point++;
    }
    return point;
  }

  private void take(int point) {
    ranks[point] = taken++;
    gaps[point] = TAKEN;
    for (int axis = 0; axis < 3; axis++) {
      place[axis] = tree.axes[axis][point];
    }
    narrow(1);
  }

  /** Updates the gaps under a node for the point just taken. */
  private void narrow(int node) {
    if (tree.squareToBox(node, place) > widest[node]) {
      return;
    }
    if (node < tree.firstLeaf) {
      narrow(2 * node);
      narrow(2 * node + 1);
      widest[node] = Math.max(widest[2 * node], widest[2 * node + 1]);
      return;
    }
    double most = TAKEN;
    for (int point = tree.starts[node]; point < tree.ends[node]; point++) {
      gaps[point] = Math.min(gaps[point], tree.squareToPoint(point, place));
      most = Math.max(most, gaps[point]);
    }
    widest[node] = most;
  }
}
