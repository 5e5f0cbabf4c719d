package org.fractalfmm.fit.neighbours;

/** Finds the nearest points among those of a rank below some limit. For one thread. */
public final class NearestSearch {
  private final RankedTree whole;
  private final int[] found;
  private final double[] squares;
  private int count;
  private int wanted;
  private int limit;

  private RankedTree searched;

  /** Takes the most points that one search asks for. */
  public NearestSearch(RankedTree whole, int capacity) {
    this.whole = whole;
    searched = whole;
    found = new int[capacity];
    squares = new double[capacity];
  }

  /** Adds to a set, the nearest first, so many points of a rank below a limit. */
  public void addNearest(double[] place, int most, int below, Neighbourhood set) {
    searched = whole.holding(below);
    wanted = most;
    limit = below;
    count = 0;
    visit(1, 0, place);
    for (int i = 0; i < count; i++) {
      set.add(searched.names()[found[i]]);
    }
  }

  private void visit(int node, double square, double[] place) {
    KdTree tree = searched.tree();
    if (searched.earliest()[node] >= limit || !isNearEnough(square)) {
      return;
    }
    if (node >= tree.firstLeaf) {
      scan(node, place);
      return;
    }
    double left = tree.squareToBox(2 * node, place);
    double right = tree.squareToBox(2 * node + 1, place);
    int nearer = left <= right ? 2 * node : 2 * node + 1;
    visit(nearer, left <= right ? left : right, place);
    visit(nearer ^ 1, left <= right ? right : left, place);
  }

  private void scan(int leaf, double[] place) {
    KdTree tree = searched.tree();
    int[] ranks = searched.ranks();
    for (int point = tree.starts[leaf]; point < tree.ends[leaf]; point++) {
      if (ranks[point] < limit) {
        double square = tree.squareToPoint(point, place);
        if (isNearEnough(square)) {
          insert(point, square);
        }
      }
    }
  }

  private boolean isNearEnough(double square) {
    return count < wanted || square < squares[count - 1];
  }

  private void insert(int point, double square) {
    int at = count < wanted ? count++ : count - 1;
    for (; at > 0 && squares[at - 1] > square; at--) {
      squares[at] = squares[at - 1];
      found[at] = found[at - 1];
    }
    squares[at] = square;
    found[at] = point;
  }
}
