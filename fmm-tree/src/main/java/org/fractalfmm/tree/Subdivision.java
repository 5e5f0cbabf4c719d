package org.fractalfmm.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.limits.Heap;
import org.fractalfmm.api.strategy.Cell;
import org.fractalfmm.api.strategy.Strategy;
import org.jspecify.annotations.Nullable;

/** Divides cells level by level, with no recursion and no limit on depth. */
final class Subdivision {
  /** The limit that lets colleague lists pack a cell's number and a direction into an int. */
  private static final int MOST_CELLS = 1 << Tiling.CELL_BITS;

  /**
   * The heap that a cell with its lists takes, for each axis. It is checked in advance, since these
   * are small arrays, which a full heap would collect at length in vain.
   */
  private static final double BYTES_AN_AXIS = 200;

  /**
   * A cell of the level being divided. Starts and counts have an element for the sources, and
   * another for the targets if those differ.
   *
   * @param box the bounding box, known for the root and along a chain of single children. It shows
   *     coincident points, and lets a chain be followed without touching the points again.
   */
  private record Node(
      int id, int level, double[] corner, int[] starts, int[] counts, @Nullable Box box)
      implements Cell {
    @Override
    public int sources() {
      return counts[0];
    }

    @Override
    public int targets() {
      return counts[counts.length - 1];
    }
  }

  private final long cellsThatFit;
  private final int dimension;
  private final List<Sorter> sorters = new ArrayList<>();
  private final List<IntList> starts = List.of(new IntList(), new IntList());
  private final List<IntList> counts = List.of(new IntList(), new IntList());
  private final IntList parents = new IntList();
  private final IntList octants = new IntList();
  private final BitSet coincident = new BitSet();

  @SuppressWarnings("ReferenceEquality") // One object for both is how callers say so.
  Subdivision(Points sources, Points targets, Workers workers) {
    dimension = sources.dimension();
    cellsThatFit = Heap.capacity(BYTES_AN_AXIS * dimension);
    sorters.add(new Sorter(sources, workers));
    if (targets != sources) {
      sorters.add(new Sorter(targets, workers));
    }
  }

  /** Builds the tree, dividing every cell that the strategy asks for. */
  Tree run(Function<Box, Cube> rootAround, Strategy strategy) {
    int[] first = new int[sorters.size()];
    int[] all = sorters.stream().mapToInt(sorter -> sorter.order().length).toArray();
    Box box = box(first, all);
    Cube root = rootAround.apply(box);
    int deepest = root.deepestExactLevel();
    List<Node> level = List.of(add(-1, 0, 0, root.corner(), first, all, box));
    for (double half = root.width() / 2; !level.isEmpty(); half /= 2) {
      List<Node> divided = new ArrayList<>();
      for (Node node : level) {
        if (node.box() != null && node.box().extent() == 0) {
          coincident.set(node.id());
        } else if (node.level() < deepest && strategy.divides(node)) {
          divided.add(node);
        }
      }
      level = divide(divided, level.get(0).level(), half);
    }
    CellPoints sources = set(0);
    return new Tree(
        root,
        parents.toArray(),
        octants.toArray(),
        sources,
        sorters.size() == 1 ? sources : set(1));
  }

  private List<Node> divide(List<Node> nodes, int level, double half) {
    int[][][] octantCounts = new int[nodes.size()][sorters.size()][1 << dimension];
    for (int set = 0; set < sorters.size(); set++) {
      List<Sorter.Range> ranges = new ArrayList<>();
      for (int i = 0; i < nodes.size(); i++) {
        Node node = nodes.get(i);
        int only = onlyOctant(node, half);
        if (only >= 0) {
          octantCounts[i][set][only] = node.counts()[set];
        } else {
          ranges.add(
              new Sorter.Range(
                  node.starts()[set],
                  node.counts()[set],
                  new Cube(node.corner(), 2 * half),
                  node.box() == null,
                  octantCounts[i][set]));
        }
      }
      sorters.get(set).sort(ranges, level);
    }
    List<Node> children = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      addChildren(nodes.get(i), octantCounts[i], half, children);
    }
    return children;
  }

  private void addChildren(Node node, int[][] octantCounts, double half, List<Node> children) {
    int[] next = node.starts().clone();
    for (int octant = 0; octant < 1 << dimension; octant++) {
      if (octantCounts[0][octant] == 0 && octantCounts[octantCounts.length - 1][octant] == 0) {
        continue;
      }
      int[] first = next.clone();
      int[] count = new int[next.length];
      for (int set = 0; set < next.length; set++) {
        count[set] = octantCounts[set][octant];
        next[set] += count[set];
      }
      double[] corner = node.corner().clone();
      for (int axis = 0; axis < dimension; axis++) {
        corner[axis] += (octant >> axis & 1) * half;
      }
      Box box = null;
      if (Arrays.equals(count, node.counts())) {
        box = node.box() != null ? node.box() : box(first, count);
      }
      children.add(add(node.id(), octant, node.level() + 1, corner, first, count, box));
    }
  }

  /** The octant that is known to hold all of a cell's points, or -1. */
  private int onlyOctant(Node node, double half) {
    Box box = node.box();
    if (box == null) {
      return -1;
    }
    int octant = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double corner = node.corner()[axis];
      // Where the middle rounds to the corner, no point lies above it.
      double middle = corner + half > corner ? corner + half : Double.POSITIVE_INFINITY;
      if (box.low(axis) >= middle) {
        octant |= 1 << axis;
      } else if (box.high(axis) >= middle) {
        return -1;
      }
    }
    return octant;
  }

  private Box box(int[] first, int[] count) {
    Box box = new Box(dimension);
    for (int set = 0; set < first.length; set++) {
      box.add(sorters.get(set).box(first[set], count[set]));
    }
    return box;
  }

  private Node add(
      int parent,
      int octant,
      int level,
      double[] corner,
      int[] first,
      int[] count,
      @Nullable Box box) {
    if (parents.size() == MOST_CELLS) {
      throw new BadInputException(
          "the tree would have more than " + MOST_CELLS + " cells: raise the threshold");
    }
    if (parents.size() > cellsThatFit) {
      throw Heap.outgrown(
          "the tree's cells, more than " + cellsThatFit + ",", "raise the threshold");
    }
    parents.add(parent);
    octants.add(octant);
    for (int set = 0; set < first.length; set++) {
      starts.get(set).add(first[set]);
      counts.get(set).add(count[set]);
    }
    return new Node(parents.size() - 1, level, corner, first, count, box);
  }

  private CellPoints set(int set) {
    Ordering ordering = new Ordering(sorters.get(set).order(), null);
    return new CellPoints(ordering, starts.get(set).toArray(), counts.get(set).toArray())
        .merge(coincident);
  }
}
