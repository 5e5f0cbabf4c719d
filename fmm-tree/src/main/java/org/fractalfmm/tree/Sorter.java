package org.fractalfmm.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;

/**
 * Sorts the points of one set into octants, a level at a time. The sort is stable, and a large cell
 * is cut into slices so that all threads work even on the root. Fetching a point's coordinates
 * misses the cache, so that is done once for several levels, and the point carries its place along.
 */
final class Sorter {
  private static final int SLICE = 1 << 14;

  /** The levels for which a place is found at once: a bit for each axis and level fills an int. */
  private static final int LEVELS = 10;

  /**
   * The positions of a cell's points.
   *
   * @param placed whether the cell's parent was sorted
   * @param counts receives the number of points in each octant
   */
  record Range(int start, int count, Cube cell, boolean placed, int[] counts) {}

  private record Slice(Range range, int from, int to, int[] cursors) {}

  private final Points points;
  private final Workers workers;
  private final int[] order;
  private final int[] unsorted;

  /** By position, the point's index along each axis among the cells of a later level. */
  private final int[] places;

  private final int[] unsortedPlaces;

  Sorter(Points points, Workers workers) {
    this.points = points;
    this.workers = workers;
    order = new int[points.size()];
    unsorted = new int[points.size()];
    places = new int[points.size()];
    unsortedPlaces = new int[points.size()];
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

  void sort(List<Range> ranges, int level) {
    int levelsLeft = LEVELS - level % LEVELS;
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
    workers.forEach(
        slices.size(),
        i -> {
          Slice slice = slices.get(i);
          if (levelsLeft == LEVELS || !slice.range().placed()) {
            place(slice, levelsLeft);
          }
          count(slice, levelsLeft - 1);
        });
    for (Slice slice : slices) {
      int[] totals = slice.range().counts();
      for (int octant = 0; octant < totals.length; octant++) {
        int count = slice.cursors()[octant];
        slice.cursors()[octant] = totals[octant];
        totals[octant] += count;
      }
    }
    workers.forEach(slices.size(), i -> scatter(slices.get(i), levelsLeft - 1));
  }

  private void place(Slice slice, int levels) {
    Cube cell = slice.range().cell();
    double cells = 1 << levels;
    Arrays.fill(places, slice.from(), slice.to(), 0);
    for (int axis = 0; axis < points.dimension(); axis++) {
      double corner = cell.corner()[axis];
      for (int i = slice.from(); i < slice.to(); i++) {
        double x = points.coordinate(order[i], axis);
        int index = (int) ((x - corner) / cell.width() * cells);
        // Rounding may have lifted a point onto the next cell's corner, which is exact.
        index -= x < corner + index / cells * cell.width() ? 1 : 0;
        // Where corners round, a point may lie a hair outside its cell.
        places[i] |= Math.max(0, Math.min((1 << levels) - 1, index)) << (LEVELS * axis);
      }
    }
  }

  private static int octant(int place, int bit) {
    int bits = place >> bit;
    return (bits & 1) | (bits >> LEVELS & 1) << 1 | (bits >> (2 * LEVELS) & 1) << 2;
  }

  private void count(Slice slice, int bit) {
    int length = slice.to() - slice.from();
    System.arraycopy(order, slice.from(), unsorted, slice.from(), length);
    System.arraycopy(places, slice.from(), unsortedPlaces, slice.from(), length);
    int[] counts = slice.cursors();
    for (int i = slice.from(); i < slice.to(); i++) {
      counts[octant(places[i], bit)]++;
    }
  }

  private void scatter(Slice slice, int bit) {
    int[] cursors = slice.cursors();
    for (int octant = 0, start = slice.range().start(); octant < cursors.length; octant++) {
      cursors[octant] += start;
      start += slice.range().counts()[octant];
    }
    for (int i = slice.from(); i < slice.to(); i++) {
      int position = cursors[octant(unsortedPlaces[i], bit)]++;
      order[position] = unsorted[i];
      places[position] = unsortedPlaces[i];
    }
  }
}
