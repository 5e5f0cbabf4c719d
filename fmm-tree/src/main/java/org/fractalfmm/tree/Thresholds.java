package org.fractalfmm.tree;

/** The paper's rule: divide a cell above the deepest level that holds more than t points. */
public record Thresholds(int threshold, int maxLevel) {
  /** The conventional rule, which has no deepest level. */
  public static Thresholds single(int threshold) {
    return new Thresholds(threshold, Integer.MAX_VALUE);
  }

  public boolean divides(int level, int points) {
    return level < maxLevel && points > threshold;
  }

  /** Cuts this rule's tree out of a finer one whose targets are its sources, without sorting. */
  public Tree cut(Tree fine) {
    IntList kept = new IntList();
    IntList parents = new IntList();
    IntList octants = new IntList();
    kept.add(0);
    parents.add(-1);
    for (int i = 0; i < kept.size(); i++) {
      int cell = kept.get(i);
      octants.add(fine.octant(cell));
      if (divides(fine.level(cell), fine.sources().count(cell))) {
        for (int child = fine.firstChild(cell); child < fine.endChild(cell); child++) {
          kept.add(child);
          parents.add(i);
        }
      }
    }
    double[] corner = new double[fine.dimension()];
    for (int axis = 0; axis < corner.length; axis++) {
      corner[axis] = fine.corner(0, axis);
    }
    Side side = fine.sources().select(kept.toArray());
    return new Tree(
        new Cube(corner, fine.width(0)), parents.toArray(), octants.toArray(), side, side);
  }
}
