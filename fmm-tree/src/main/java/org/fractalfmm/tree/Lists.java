package org.fractalfmm.tree;

import java.util.Arrays;
import org.fractalfmm.api.Workers;

/**
 * The paper's interaction lists. Each belongs to a cell with targets and holds cells with sources;
 * together they cover every source-target pair exactly once. With a {@link Tiling} they do so for
 * each of its images.
 */
public final class Lists {
  /** The longest V-list: 6^3 - 3^3. */
  public static final int LONGEST_V = 189;

  private static final int[] NONE = {};
  private static final int CELLS_A_TASK = 256;

  private final Tree tree;
  private final Colleagues colleagues;
  private final int[][] u;
  private final int[][] w;
  private final int[][] x;

  public Lists(Tree tree, Workers workers) {
    this(tree, Tiling.NONE, workers);
  }

  public Lists(Tree tree, Tiling tiling, Workers workers) {
    this.tree = tree;
    colleagues =
        tiling.images().length == 1
            ? tree.colleagues(workers)
            : new Colleagues(tree, tiling, workers);
    u = new int[tree.size()][];
    w = new int[tree.size()][];
    Arrays.fill(u, NONE);
    Arrays.fill(w, NONE);
    int[][] finer = u.clone();
    workers.forRanges(
        0,
        tree.size(),
        CELLS_A_TASK,
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            if (tree.isLeaf(cell)) {
              lookAround(cell, finer);
            }
          }
        });
    x = transpose(w);
    int[][] coarser = transpose(finer);
    workers.forRanges(
        0,
        tree.size(),
        CELLS_A_TASK,
        (from, to) -> {
          for (int cell = from; cell < to; cell++) {
            u[cell] = withSources(cell, coarser[cell], u[cell], finer[cell]);
            w[cell] = withSources(cell, w[cell]);
            x[cell] = withSources(cell, x[cell]);
          }
        });
  }

  /** For a leaf, the adjacent leaves, itself included. */
  public int[] u(int cell) {
    return u[cell];
  }

  /**
   * The children of the parent's colleagues that are not adjacent. These lists are long, so they
   * are generated on demand.
   *
   * @param offsets receives each one's code in {@link Offsets}
   * @return the number written, at most {@link #LONGEST_V}
   */
  public int v(int cell, int[] cells, int[] offsets) {
    if (cell == 0 || tree.targets().count(cell) == 0) {
      return 0;
    }
    int count = 0;
    int octant = tree.octant(cell);
    int parent = tree.parent(cell);
    for (int entry : colleagues.of(parent)) {
      int uncle = Colleagues.cell(entry);
      int image = colleagues.image(parent, entry);
      for (int other = tree.firstChild(uncle), end = tree.endChild(uncle); other < end; other++) {
        int offset = Offsets.between(Colleagues.direction(entry), octant, tree.octant(other));
        if (Offsets.direction(offset) < 0 && tree.sources().count(other) > 0) {
          cells[count] = Tiling.entry(other, image);
          offsets[count++] = offset;
        }
      }
    }
    return count;
  }

  /** For a leaf, the smaller cells that it does not touch although it touches their parents. */
  public int[] w(int cell) {
    return w[cell];
  }

  /** The larger leaves that the cell does not touch although its parent does. */
  public int[] x(int cell) {
    return x[cell];
  }

  /**
   * Descends into a leaf's colleagues, for its W-list and the adjacent leaves no larger than it.
   */
  private void lookAround(int leaf, int[][] finer) {
    IntList equal = new IntList();
    IntList smaller = new IntList();
    IntList separated = new IntList();
    IntList stack = new IntList();
    for (int entry : colleagues.of(leaf)) {
      int colleague = Colleagues.cell(entry);
      int image = colleagues.image(leaf, entry);
      (tree.isLeaf(colleague) ? equal : stack).add(Tiling.entry(colleague, image));
      while (stack.size() > 0) {
        int cell = Tiling.cell(stack.removeLast());
        for (int child = tree.firstChild(cell); child < tree.endChild(cell); child++) {
          if (!Offsets.faces(Colleagues.direction(entry), tree.octant(child))) {
            separated.add(Tiling.entry(child, image));
          } else {
            (tree.isLeaf(child) ? smaller : stack).add(Tiling.entry(child, image));
          }
        }
      }
    }
    u[leaf] = equal.toArray();
    finer[leaf] = smaller.toArray();
    w[leaf] = separated.toArray();
  }

  private int[] withSources(int cell, int[]... lists) {
    IntList kept = new IntList();
    for (int[] list : lists) {
      for (int other : list) {
        if (tree.targets().count(cell) > 0 && tree.sources().count(Tiling.cell(other)) > 0) {
          kept.add(other);
        }
      }
    }
    return kept.size() == 0 ? NONE : kept.toArray();
  }

  private static int[][] transpose(int[][] lists) {
    int[] counts = new int[lists.length];
    for (int[] list : lists) {
      for (int entry : list) {
        counts[Tiling.cell(entry)]++;
      }
    }
    int[][] result = new int[lists.length][];
    Arrays.setAll(result, cell -> counts[cell] == 0 ? NONE : new int[counts[cell]]);
    for (int owner = lists.length - 1; owner >= 0; owner--) {
      for (int entry : lists[owner]) {
        int cell = Tiling.cell(entry);
        result[cell][--counts[cell]] = Tiling.entry(owner, Tiling.opposite(Tiling.image(entry)));
      }
    }
    return result;
  }
}
