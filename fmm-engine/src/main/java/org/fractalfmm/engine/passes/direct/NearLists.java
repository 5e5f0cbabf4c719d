package org.fractalfmm.engine.passes.direct;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.tree.CellPoints;
import org.fractalfmm.tree.IntList;
import org.fractalfmm.tree.Tiling;
import org.fractalfmm.tree.Tree;

/**
 * The sources that each leaf sums directly: its own and its ancestors' partners, within the cutoff.
 */
final class NearLists {
  private static final int[] NONE = {};
  private final Tree tree;
  private final Tiling tiling;
  private final IntFunction<int[]> partners;
  private final double cutoff;

  /** The sources in one image, as {@link Ranges} gives them. */
  record NearSources(int image, int[] ranges) {}

  /** The nearest ancestor with direct partners of its own, or -1. */
  private final int[] inherits;

  NearLists(Geometry geometry, IntFunction<int[]> partners, double cutoff) {
    tree = geometry.tree();
    tiling = geometry.tiling();
    this.partners = partners;
    this.cutoff = cutoff;
    inherits = new int[tree.size()];
    inherits[0] = -1;
    for (int cell = 1; cell < tree.size(); cell++) {
      int parent = tree.parent(cell);
      inherits[cell] = partners.apply(parent).length > 0 ? parent : inherits[parent];
    }
  }

  /**
   * A leaf's sources, by image.
   *
   * @param mutual whether to leave out each pair's mirror image: the earlier slots, and one of each
   *     two opposite images
   */
  List<NearSources> of(int leaf, boolean mutual, Ranges ranges) {
    List<NearSources> found = new ArrayList<>();
    IntList stack = new IntList();
    for (int image : tiling.images()) {
      if (!mutual || Tiling.leads(image)) {
        for (int cell = leaf; cell >= 0; cell = inherits[cell]) {
          for (int entry : partners.apply(cell)) {
            if (Tiling.image(entry) == image) {
              stack.add(Tiling.cell(entry));
            }
          }
        }
      }
      int firstSlot = mutual && image == 0 ? tree.targets().start(leaf) : 0;
      int[] near =
          stack.size() == 0 ? NONE : within(leaf, stack, tiling.shift(image), firstSlot, ranges);
      if (near.length > 0) {
        found.add(new NearSources(image, near));
      }
    }
    return List.copyOf(found);
  }

  /** Empties a stack of cells, for their sources from a slot on that the cutoff reaches. */
  private int[] within(int leaf, IntList stack, double[] shift, int firstSlot, Ranges ranges) {
    CellPoints sources = tree.sources();
    boolean all = cutoff == Double.POSITIVE_INFINITY;
    while (stack.size() > 0) {
      int cell = stack.removeLast();
      if (sources.end(cell) <= firstSlot || !(all || reaches(leaf, cell, shift, 0))) {
        continue;
      }
      if (all || tree.isLeaf(cell) || reaches(leaf, cell, shift, 1)) {
        ranges.add(Math.max(firstSlot, sources.start(cell)), sources.end(cell));
      } else {
        for (int child = tree.firstChild(cell); child < tree.endChild(cell); child++) {
          stack.add(child);
        }
      }
    }
    return ranges.drain();
  }

  /**
   * Whether the cutoff reaches from a leaf to a cell: to its near end with 0, its far end with 1.
   */
  private boolean reaches(int leaf, int cell, double[] shift, int end) {
    double width = tree.width(tree.level(cell));
    double square = 0;
    for (int axis = 0; axis < tree.dimension(); axis++) {
      double apart = tree.corner(cell, axis) - tree.corner(leaf, axis) + shift[axis];
      double gap = Math.max(apart - tree.width(tree.level(leaf)), -apart - width) + end * width;
      square += gap > 0 ? gap / cutoff * (gap / cutoff) : 0;
    }
    return square <= 1;
  }
}
