package org.fractalfmm.spark.partition;

import java.io.Serializable;
import java.util.Arrays;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.tree.Tree;

/** The place and size of a cell, in the tree that spans all partitions. */
public record Region(int level, double[] corner, double width) implements Serializable {
  /** The root cell around a box, given as its lowest and its highest corner. */
  public static Region around(Points box) {
    return of(Tree.build(box, box, cell -> false, Workers.SERIAL), 0, 0);
  }

  /** A cell of a tree whose root is at the given level. */
  static Region of(Tree tree, int cell, int rootLevel) {
    double[] corner = new double[tree.dimension()];
    Arrays.setAll(corner, axis -> tree.corner(cell, axis));
    return new Region(rootLevel + tree.level(cell), corner, tree.width(tree.level(cell)));
  }

  int dimension() {
    return corner.length;
  }

  Region child(int octant) {
    double[] shifted = new double[corner.length];
    Arrays.setAll(shifted, axis -> corner[axis] + (octant >> axis & 1) * (width / 2));
    return new Region(level + 1, shifted, width / 2);
  }

  boolean holds(double[] point) {
    for (int axis = 0; axis < corner.length; axis++) {
      if (!(point[axis] >= corner[axis] && point[axis] - corner[axis] <= width)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The child that holds a point. Along an axis on which the middle rounds to the corner, it is the
   * lower one.
   */
  int octant(double[] point) {
    int octant = 0;
    for (int axis = 0; axis < corner.length; axis++) {
      double middle = corner[axis] + width / 2;
      octant |= (point[axis] >= middle && middle > corner[axis] ? 1 : 0) << axis;
    }
    return octant;
  }

  /** The widest gap along an axis to a box; not above 0 if they touch. */
  double gapTo(Bounds box) {
    double gap = Double.NEGATIVE_INFINITY;
    for (int axis = 0; axis < corner.length; axis++) {
      gap =
          Math.max(
              gap,
              Math.max(box.low()[axis] - corner[axis] - width, corner[axis] - box.high()[axis]));
    }
    return gap;
  }

  /** The spacing of doubles here, as a share of the width. */
  double grain() {
    return Arrays.stream(corner).map(x -> Math.ulp(Math.abs(x) + width)).max().orElseThrow()
        / width;
  }
}
