package org.fractalfmm.tree;

import java.util.ArrayList;
import java.util.List;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;

/**
 * Sorts the points of one set into octants, a level at a time. The sort is stable, and a large cell
 * is cut into slices so that all threads work even on the root.
 */
final class Sorter {
  private static final int SLICE = 1 << 14;

  /**
   * A range of positions to sort about a middle point.
   *
   * @param counts receives the number of points in each octant
   */
  record Range(int start, int count, double[] middle, int[] counts) {}

  private record Slice(Range range, int from, int to, int[] cursors) {}

  private final Points points;
  private final Workers workers;
  private final int[] order;
  private final int[] unsorted;
  private final byte[] octants;

  Sorter(Points points, Workers workers) {
    this.points = points;
    this.workers = workers;
    order = new int[points.size()];
    unsorted = new int[points.size()];
    octants = new byte[points.size()];
    for (int i = 0; i < order.length; i++) {
      order[i] = i;
    }
  }

  int[] order() {
    return order;
  }

  /** The bounding box of a range of positions. */
  Box box(int start, int count) {
    Box[] boxes = new Box[(count + SLICE - 1) / SLICE];
    workers.forEach(
        boxes.length,
        i -> {
          boxes[i] = new Box(points.dimension());
          boxes[i].add(
              points, order, start + i * SLICE, start + (int) Math.min((i + 1L) * SLICE, count));
        });
    Box all = new Box(points.dimension());
    for (Box box : boxes) {
      all.add(box);
    }
    return all;
  }

  void sort(List<Range> ranges) {
    List<Slice> slices = new ArrayList<>();
    for (Range range : ranges) {
      int end = range.start() + range.count();
      for (long from = range.start(); from < end; from += SLICE) {
        slices.add(
            new Slice(
                range,
                (int) from,
                (int) Math.min(from + SLICE, end),
                new int[range.counts().length]));
      }
    }
    workers.forEach(slices.size(), i -> classify(slices.get(i)));
    for (Slice slice : slices) {
      int[] totals = slice.range().counts();
      for (int octant = 0; octant < totals.length; octant++) {
        int count = slice.cursors()[octant];
        slice.cursors()[octant] = totals[octant];
        totals[octant] += count;
      }
    }
    workers.forEach(slices.size(), i -> scatter(slices.get(i)));
  }

  private void classify(Slice slice) {
    System.arraycopy(order, slice.from(), unsorted, slice.from(), slice.to() - slice.from());
    double[] middle = slice.range().middle();
    int[] counts = slice.cursors();
    for (int i = slice.from(); i < slice.to(); i++) {
      int octant = 0;
      for (int axis = 0; axis < middle.length; axis++) {
        // The sign bit spares an unpredictable branch; adding 0.0 clears it from -0.0.
        double above = points.coordinate(order[i], axis) - middle[axis] + 0.0;
        octant |= (int) (~Double.doubleToRawLongBits(above) >>> 63) << axis;
      }
      octants[i] = (byte) octant;
      counts[octant]++;
    }
  }

  private void scatter(Slice slice) {
    int[] cursors = slice.cursors();
    for (int octant = 0, start = slice.range().start(); octant < cursors.length; octant++) {
      cursors[octant] += start;
      start += slice.range().counts()[octant];
    }
    for (int i = slice.from(); i < slice.to(); i++) {
      order[cursors[octants[i]]++] = unsorted[i];
    }
  }
}
