package org.fractalfmm.tree;

import java.util.Arrays;
import org.fractalfmm.api.Workers;

/**
 * For each cell, the occupied cells of its level that touch it, itself included. Without a tiling
 * they are in order.
 */
final class Colleagues {
  private static final int DIRECTION_BITS = 5;
  private static final int CELLS_A_TASK = 256;

  /** By the faces that a cell touches and a direction from it, the image that this leads into. */
  private static final byte[][] IMAGES = new byte[64][Tiling.IMAGES];

  static {
    for (int faces = 0; faces < IMAGES.length; faces++) {
      for (int direction = 0; direction < Tiling.IMAGES; direction++) {
        int across = Offsets.SELF;
        for (int axis = 0, digit = 1; axis < 3; axis++, digit *= 3) {
          int step = Offsets.step(direction, axis);
          across += step * digit * (faces >> (step > 0 ? axis : 3 + axis) & 1);
        }
        IMAGES[faces][direction] = (byte) Tiling.imageAt(across);
      }
    }
  }

  private final int[][] entries;

  /**
   * For each cell, a bit for each of the root's lower faces that it touches, and then for each
   * upper one.
   */
  private final byte[] faces;

  /** Finds them from the root down: a cell's are among the children of its parent's colleagues. */
  Colleagues(Tree tree, Tiling tiling, Workers workers) {
    entries = new int[tree.size()][];
    entries[0] = Arrays.stream(tiling.images()).map(Tiling::direction).toArray();
    faces = new byte[tree.size()];
    faces[0] = (byte) (IMAGES.length - 1);
    for (int level = 1; level <= tree.depth(); level++) {
      workers.forRanges(
          tree.levelStart(level),
          tree.levelStart(level + 1),
          CELLS_A_TASK,
          (from, to) -> {
            int[] found = new int[27];
            for (int cell = from; cell < to; cell++) {
              entries[cell] = Arrays.copyOf(found, find(tree, cell, found));
              int upper = tree.octant(cell);
              faces[cell] = (byte) (faces[tree.parent(cell)] & (upper << 3 | (7 - upper)));
            }
          });
    }
  }

  private int find(Tree tree, int cell, int[] found) {
    int count = 0;
    for (int entry : entries[tree.parent(cell)]) {
      for (int other = tree.firstChild(cell(entry)), end = tree.endChild(cell(entry));
          other < end;
          other++) {
        int direction =
            Offsets.direction(
                Offsets.between(direction(entry), tree.octant(cell), tree.octant(other)));
        if (direction >= 0) {
          found[count++] = other << DIRECTION_BITS | direction;
        }
      }
    }
    return count;
  }

  /** The entries of a cell, to be read with {@link #cell} and {@link #direction}. */
  int[] of(int cell) {
    return entries[cell];
  }

  /** The image in which one of a cell's entries lies. */
  int image(int cell, int entry) {
    return IMAGES[faces[cell]][direction(entry)];
  }

  static int cell(int entry) {
    return entry >> DIRECTION_BITS;
  }

  static int direction(int entry) {
    return entry & ((1 << DIRECTION_BITS) - 1);
  }
}
