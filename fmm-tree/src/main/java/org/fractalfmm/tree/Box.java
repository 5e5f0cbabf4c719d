package org.fractalfmm.tree;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;

/** The bounding box of some points; empty until one is added. */
final class Box {
  private final double[] low;
  private final double[] high;

  Box(int dimension) {
    low = new double[dimension];
    high = new double[dimension];
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
  }

  static Box around(Points sources, Points targets) {
    Box box = new Box(sources.dimension());
    for (Points points : List.of(sources, targets)) {
      box.add(points, IntStream.range(0, points.size()).toArray(), 0, points.size());
    }
    return box;
  }

  double low(int axis) {
    return low[axis];
  }

  double high(int axis) {
    return high[axis];
  }

  void add(int axis, double least, double most) {
    low[axis] = Math.min(low[axis], least);
    high[axis] = Math.max(high[axis], most);
  }

  void add(Box other) {
    for (int axis = 0; axis < low.length; axis++) {
      add(axis, other.low[axis], other.high[axis]);
    }
  }

  /** Adds the points {@code order[from]} to {@code order[to - 1]}. */
  void add(Points points, int[] order, int from, int to) {
    for (int axis = 0; axis < low.length; axis++) {
      double least = low[axis];
      double most = high[axis];
      for (int i = from; i < to; i++) {
        double x = points.coordinate(order[i], axis);
        if (x < least) {
          least = x;
        }
        if (x > most) {
          most = x;
        }
      }
      add(axis, least, most);
    }
  }

  /** The longest edge; 0 if the points coincide or there are none. */
  double extent() {
    double extent = 0;
    for (int axis = 0; axis < low.length; axis++) {
      extent = Math.max(extent, high[axis] - low[axis]);
    }
    return extent;
  }
}
