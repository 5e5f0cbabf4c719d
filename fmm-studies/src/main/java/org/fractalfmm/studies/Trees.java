package org.fractalfmm.studies;

import java.util.HashMap;
import java.util.Map;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.tree.Tree;

/** The threshold trees of one point set. They are cut from one fine tree, refined on demand. */
final class Trees {
  /** The fine tree's first threshold. Sweeps seldom want smaller leaves before they can stop. */
  static final int SMALL_LEAF = 8;

  private final Points points;
  private final Map<Thresholds, PaperCounts> counted = new HashMap<>();
  private int threshold = SMALL_LEAF;
  private int fullDepth;
  private Tree fine;

  /**
   * Builds the first fine tree.
   *
   * @param fullDepth the level down to which it has every cell; any value gives the same counts
   */
  Trees(Points points, int fullDepth) {
    this.points = points;
    this.fullDepth = fullDepth;
    fine = build(points, threshold, fullDepth);
  }

  Points points() {
    return points;
  }

  PaperCounts counts(Thresholds rule) {
    if (rule.threshold() < threshold && rule.maxLevel() > fullDepth) {
      if (rule.equals(Thresholds.single(rule.threshold()))) {
        threshold = Math.max(1, rule.threshold() / 2);
      } else {
        fullDepth = rule.maxLevel() + 1;
      }
      fine = build(points, threshold, fullDepth);
    }
    return counted.computeIfAbsent(rule, key -> PaperCounts.of(key.cut(fine), Workers.SERIAL));
  }

  private static Tree build(Points points, int threshold, int fullDepth) {
    return Tree.build(
        points,
        points,
        cell -> cell.points() > (cell.level() < fullDepth ? 1 : threshold),
        Workers.SERIAL);
  }
}
