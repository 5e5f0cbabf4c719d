package org.fractalfmm.fit.neighbours;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;

/**
 * Points in the order of a balanced k-d tree. Node 1 is the root, node i has the children 2i and 2i
 * + 1, and all leaves are on one level.
 */
public final class KdTree {
  /** Leaves hold between half of this and this: about as many as a search wants. */
  private static final int LEAF = 32;

  /** The coordinates in tree order, as [axis][point]. There are always three axes. */
  final double[][] axes = new double[3][];

  final int firstLeaf;
  final int[] starts;
  final int[] ends;

  /** Where each point stood in the input. */
  final int[] inputs;

  /** For each node, the least and the greatest coordinate along each axis. */
  private final double[] boxes;

  public KdTree(Points points) {
    int size = points.size();
    inputs = IntStream.range(0, size).toArray();
    for (int axis = 0; axis < 3; axis++) {
      axes[axis] = new double[size];
      for (int i = 0; axis < points.dimension() && i < size; i++) {
        axes[axis][i] = points.coordinate(i, axis);
      }
    }
    firstLeaf = Math.max(1, 2 * Integer.highestOneBit(Math.max(0, size - 1) / LEAF));
    starts = new int[2 * firstLeaf];
    ends = new int[2 * firstLeaf];
    boxes = new double[Math.multiplyExact(12, firstLeaf)];
    divide(1, 0, size, new SplittableRandom(1));
  }

  public int size() {
    return inputs.length;
  }

  /** The coordinates in tree order, as [axis][point], with zeros for any missing axis. */
  public double[][] axes() {
    return axes;
  }

  /** Numbers of the points, from input order into tree order. */
  public double[] sorted(double[] values) {
    double[] sorted = new double[inputs.length];
    Arrays.setAll(sorted, i -> values[inputs[i]]);
    return sorted;
  }

  /** The inverse of {@link #sorted}. */
  public double[] unsorted(double[] sorted) {
    double[] values = new double[inputs.length];
    for (int i = 0; i < inputs.length; i++) {
      values[inputs[i]] = sorted[i];
    }
    return values;
  }

  /** The longest edge of the bounding box. */
  public double extent() {
    return width(1, widestAxis(1));
  }

  double squareToPoint(int point, double[] place) {
    double dx = axes[0][point] - place[0];
    double dy = axes[1][point] - place[1];
    double dz = axes[2][point] - place[2];
    return dx * dx + dy * dy + dz * dz;
  }

  double squareToBox(int node, double[] place) {
    double dx = gap(6 * node, place[0]);
    double dy = gap(6 * node + 2, place[1]);
    double dz = gap(6 * node + 4, place[2]);
    return dx * dx + dy * dy + dz * dz;
  }

  /** The distance to an interval of a box, without branches, which searches would mispredict. */
  private double gap(int at, double coordinate) {
    double below = boxes[at] - coordinate;
    double above = coordinate - boxes[at + 1];
    return ((below + Math.abs(below)) + (above + Math.abs(above))) / 2;
  }

  private void divide(int node, int from, int to, SplittableRandom random) {
    starts[node] = from;
    ends[node] = to;
    for (int axis = 0; axis < 3; axis++) {
      bound(axes[axis], from, to, 6 * node + 2 * axis);
    }
    if (node < firstLeaf) {
      int middle = (from + to) >>> 1;
      select(axes[widestAxis(node)], from, to - 1, middle, random);
      divide(2 * node, from, middle, random);
      divide(2 * node + 1, middle, to, random);
    }
  }

  private void bound(double[] keys, int from, int to, int at) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = from; i < to; i++) {
      low = keys[i] < low ? keys[i] : low;
      high = keys[i] > high ? keys[i] : high;
    }
    boxes[at] = low;
    boxes[at + 1] = high;
  }

  private int widestAxis(int node) {
    int widest = width(node, 1) > width(node, 0) ? 1 : 0;
    return width(node, 2) > width(node, widest) ? 2 : widest;
  }

  private double width(int node, int axis) {
    return boxes[6 * node + 2 * axis + 1] - boxes[6 * node + 2 * axis];
  }

  /** Hoare's selection: no key before the middle is greater than one from there on. */
  private void select(double[] keys, int first, int last, int middle, SplittableRandom random) {
    while (first < last) {
      double pivot = keys[random.nextInt(first, last + 1)];
      int up = first;
      int down = last;
      while (up <= down) {
        while (keys[up] < pivot) {
          up++;
        }
        while (keys[down] > pivot) {
          down--;
        }
        if (up <= down) {
          swap(up++, down--);
        }
      }
      first = down < middle ? up : first;
      last = middle < up ? down : last;
    }
  }

  private void swap(int a, int b) {
    for (double[] axis : axes) {
      double held = axis[a];
      axis[a] = axis[b];
      axis[b] = held;
    }
    int held = inputs[a];
    inputs[a] = inputs[b];
    inputs[b] = held;
  }
}
