package org.fractalfmm.studies;

import java.util.BitSet;
import org.fractalfmm.tree.Tree;

/** The paper's rule: divide a cell above the deepest level that holds more than t points. */
record Thresholds(int threshold, int maxLevel) {
  /** The conventional rule, which has no deepest level. */
  static Thresholds single(int threshold) {
    return new Thresholds(threshold, Integer.MAX_VALUE);
  }

  boolean divides(int level, int points) {
    return level < maxLevel && points > threshold;
  }

  /** Cuts this rule's tree out of a finer one whose targets are its sources, without sorting. */
  Tree cut(Tree fine) {
    BitSet leaves = new BitSet();
    for (int cell = 0; cell < fine.size(); cell++) {
      leaves.set(cell, !divides(fine.level(cell), fine.sources().count(cell)));
    }
    return fine.withLeaves(leaves);
  }
}
