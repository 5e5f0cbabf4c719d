package org.fractalfmm.tree;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Codes for (target - source) between cells of one level, in cell widths. Each component is from -3
 * to 3, and is one digit in base 7. Lists are built from these alone, so they are exact at any
 * depth.
 */
public final class Offsets {
  public static final int COUNT = 7 * 7 * 7;

  /** The direction from a cell to itself. Directions are offsets of -1 to 1, in base 3. */
  static final int SELF = 13;

  private static final int[] OF_OCTANT = {0, 1, 7, 8, 49, 50, 56, 57};
  private static final int[] OF_PARENTS = new int[27];
  private static final int[] DIRECTIONS = new int[COUNT];

  static {
    Arrays.fill(DIRECTIONS, -1);
    for (int direction = 0; direction < 27; direction++) {
      int step = (direction % 3 - 1) + 7 * (direction / 3 % 3 - 1) + 49 * (direction / 9 - 1);
      OF_PARENTS[direction] = COUNT / 2 + 2 * step;
      DIRECTIONS[COUNT / 2 + step] = direction;
    }
  }

  private Offsets() {}

  public static int[] components(int code, int dimension) {
    return Arrays.copyOf(new int[] {code % 7 - 3, code / 7 % 7 - 3, code / 49 - 3}, dimension);
  }

  /** The codes that a V-list can hold, in order. */
  public static int[] separated(int dimension) {
    int count = (int) Math.pow(7, dimension);
    return IntStream.range((COUNT - count) / 2, (COUNT + count) / 2)
        .filter(code -> direction(code) < 0)
        .toArray();
  }

  public static int code(int[] components) {
    int code = COUNT / 2;
    for (int axis = 0, step = 1; axis < components.length; axis++, step *= 7) {
      code += step * components[axis];
    }
    return code;
  }

  /** The code between two cells, from their octants and the direction between their parents. */
  static int between(int parentDirection, int targetOctant, int sourceOctant) {
    return OF_PARENTS[parentDirection] + OF_OCTANT[targetOctant] - OF_OCTANT[sourceOctant];
  }

  /** The direction, if the cells are adjacent, else -1. */
  static int direction(int code) {
    return DIRECTIONS[code];
  }

  /** A direction's component: -1, 0 or 1. */
  static int step(int direction, int axis) {
    return direction / (axis == 0 ? 1 : axis == 1 ? 3 : 9) % 3 - 1;
  }

  /** Whether a source's child in this octant touches a target that the source touches. */
  static boolean faces(int direction, int octant) {
    for (int axis = 0, rest = direction; axis < 3; axis++, rest /= 3) {
      if (rest % 3 == ((octant >> axis & 1) == 1 ? 0 : 2)) {
        return false;
      }
    }
    return true;
  }
}
