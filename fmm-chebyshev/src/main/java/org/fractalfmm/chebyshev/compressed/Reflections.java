package org.fractalfmm.chebyshev.compressed;

import java.util.Arrays;

/**
 * The axes along which a kernel is its own mirror image: reversing one only changes the signs of
 * some rows and columns. Each is a bit in the sets that this class gives.
 *
 * @param axes the axis of each bit
 * @param rows for each row, the reflections that negate it
 * @param columns likewise for each column
 */
record Reflections(int[] axes, int[] rows, int[] columns) {
  static Reflections of(SymmetryProbe probe, int rowCount, int columnCount) {
    int[] rows = new int[rowCount];
    int[] columns = new int[columnCount];
    int[] axes = {};
    for (int axis = 0; axis < probe.dimension(); axis++) {
      SymmetryProbe.Symmetry found = probe.reflection(axis).orElse(null);
      if (found != null && found.rows().keepsOrder() && found.columns().keepsOrder()) {
        mark(rows, found.rows().signs(), 1 << axes.length);
        mark(columns, found.columns().signs(), 1 << axes.length);
        axes = Arrays.copyOf(axes, axes.length + 1);
        axes[axes.length - 1] = axis;
      }
    }
    return new Reflections(axes, rows, columns);
  }

  /** The number of mirror images, the identity included. */
  int images() {
    return 1 << axes.length;
  }

  /**
   * The reflections that take an offset to the one whose components along them are not negative.
   */
  int toPositive(int[] offset) {
    int set = 0;
    for (int bit = 0; bit < axes.length; bit++) {
      set |= offset[axes[bit]] < 0 ? 1 << bit : 0;
    }
    return set;
  }

  /** -1 if a set of reflections reverses an axis, else 1. */
  int direction(int set, int axis) {
    int bit = Arrays.binarySearch(axes, axis);
    return bit >= 0 && (set >> bit & 1) == 1 ? -1 : 1;
  }

  /** What a set of reflections multiplies a function by that each of those in odd negates. */
  static int sign(int set, int odd) {
    return 1 - 2 * (Integer.bitCount(set & odd) & 1);
  }

  private static void mark(int[] parities, int[] signs, int bit) {
    Arrays.setAll(parities, field -> parities[field] | (signs[field] < 0 ? bit : 0));
  }
}
