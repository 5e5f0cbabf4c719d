package org.fractalfmm.spark.partition;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fractalfmm.tree.IntList;

/**
 * The coarse top of the tree, which all partitions share. It is built from a sample, so a divided
 * cell keeps all its children: the sample may have missed their points. Its leaves are called
 * blocks, and each belongs to one partition. A cell's number is above its parent's.
 */
public final class TopTree implements Serializable {
  private static final long serialVersionUID = 1;

  private final Region[] regions;
  private final int[] parents;

  /** For each cell, its first child; 0 for a block. */
  private final int[] firstChildren;

  /**
   * Divides each cell that holds more than {@code most} points of the sample, unless they coincide.
   */
  public TopTree(Region root, ChargedPoints sample, int most) {
    List<Region> cells = new ArrayList<>(List.of(root));
    IntList above = new IntList();
    IntList below = new IntList();
    Deque<int[]> members = new ArrayDeque<>();
    above.add(-1);
    members.add(IntStream.range(0, sample.size()).toArray());
    double[] point = new double[root.dimension()];
    for (int cell = 0; cell < cells.size(); cell++) {
      Region region = cells.get(cell);
      int[] inside = members.remove();
      boolean divided = inside.length > most && differ(sample, inside);
      below.add(divided ? cells.size() : 0);
      for (int octant = 0; divided && octant < 1 << point.length; octant++) {
        int wanted = octant;
        cells.add(region.child(octant));
        above.add(cell);
        members.add(
            Arrays.stream(inside)
                .filter(i -> region.octant(sample.point(i, point)) == wanted)
                .toArray());
      }
    }
    regions = cells.toArray(Region[]::new);
    parents = above.toArray();
    firstChildren = below.toArray();
  }

  private static boolean differ(ChargedPoints sample, int[] indices) {
    return Arrays.stream(sample.columns())
        .limit(sample.dimension())
        .anyMatch(axis -> Arrays.stream(indices).anyMatch(i -> axis[i] != axis[indices[0]]));
  }

  public int size() {
    return regions.length;
  }

  public int depth() {
    return regions[size() - 1].level();
  }

  public Region region(int cell) {
    return regions[cell];
  }

  /** The parent; -1 for the root. */
  int parent(int cell) {
    return parents[cell];
  }

  boolean isBlock(int cell) {
    return firstChildren[cell] == 0;
  }

  /** The block of a point, whose first numbers are its coordinates; -1 outside the root. */
  public int block(double[] point) {
    int cell = 0;
    while (!isBlock(cell)) {
      cell = firstChildren[cell] + regions[cell].octant(point);
    }
    return regions[0].holds(point) ? cell : -1;
  }

  /** The indices of the points in each block that has any. */
  SortedMap<Integer, int[]> group(ChargedPoints points) {
    Map<Integer, IntList> lists = new HashMap<>();
    double[] point = new double[points.dimension()];
    for (int i = 0; i < points.size(); i++) {
      lists.computeIfAbsent(block(points.point(i, point)), unused -> new IntList()).add(i);
    }
    SortedMap<Integer, int[]> groups = new TreeMap<>();
    lists.forEach((block, list) -> groups.put(block, list.toArray()));
    return groups;
  }

  /** Visits cells in Morton order, and enters a cell's children if {@code visit} returns true. */
  void descend(IntPredicate visit) {
    IntList stack = new IntList();
    stack.add(0);
    while (stack.size() > 0) {
      int cell = stack.removeLast();
      if (visit.test(cell) && !isBlock(cell)) {
        for (int octant = (1 << regions[0].dimension()) - 1; octant >= 0; octant--) {
          stack.add(firstChildren[cell] + octant);
        }
      }
    }
  }
}
