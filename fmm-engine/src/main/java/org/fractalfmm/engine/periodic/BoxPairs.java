package org.fractalfmm.engine.periodic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.lattice.GreenFunction;
import org.fractalfmm.engine.lattice.LatticeOperator;

/**
 * Which images are near, and the pairs of boxes by which the field of all others goes. A compact
 * cell is one pair. A long cell, or a thick slab, is halved until that field is smooth across each
 * pair.
 *
 * @param reach along each axis, the cells to either side whose images are near: the adjoining ones,
 *     unless the far field is not smooth
 * @param pairs none if the kernel dies away within that reach
 */
public record BoxPairs(GreenFunction green, int[] reach, List<BoxPair> pairs) {
  /**
   * A box is halved unless the nearest far image is this share of its longest edge away. A cell of
   * 60 degrees has 0.82.
   */
  private static final double SEPARATION = 0.7;

  /**
   * The most images that are all summed as near ones, for a kernel whose far field is not smooth.
   */
  private static final double MOST_NEAR_IMAGES = 1e5;

  /** Beyond this many spacings along an open axis, a box's corner would not be exact. */
  private static final double THICKEST = 1e12;

  /** Two boxes of one size, and the operator between them. */
  record BoxPair(ImageBox target, ImageBox source, LatticeOperator operator) {}

  /** Pairs the boxes of some points, which are given as [axis][point]. */
  public static BoxPairs of(LatticeTerms terms, double[][] sources, double[][] targets) {
    GreenFunction green = terms.green();
    ReducedCell cell = terms.cell();
    double cutoff = green.cutoff(terms.accuracy());
    if (cutoff > cell.spacing()) {
      ImageBox whole = ImageBox.whole(cell, sources, targets);
      if (whole.longestEdge() > THICKEST * cell.spacing()) {
        throw new BadInputException(
            "the cell or the points are over %.0e times as long as the cell is thin; check their units"
                .formatted(THICKEST));
      }
      List<BoxPair> pairs = new ArrayList<>();
      if (pair(terms, whole, whole, pairs)) {
        return new BoxPairs(green, cell.adjoining(), pairs);
      }
    }
    int[] reach = cell.reach(cutoff);
    if (Arrays.stream(reach).mapToDouble(cells -> 2.0 * cells + 1).reduce(1, (a, b) -> a * b)
        > MOST_NEAR_IMAGES) {
      throw green.unresolved();
    }
    return new BoxPairs(green, reach, List.of());
  }

  /** Returns false if some operator is not to be had. */
  private static boolean pair(
      LatticeTerms terms, ImageBox target, ImageBox source, List<BoxPair> pairs) {
    if (target.targets.length == 0 || source.sources.length == 0) {
      return true;
    }
    double[] offset = target.offsetFrom(source);
    if (distanceOfFarImages(terms.cell(), offset, target.lengths())
        >= SEPARATION * target.longestEdge()) {
      Optional<LatticeOperator> operator = terms.operator(offset, target.lengths());
      operator.ifPresent(found -> pairs.add(new BoxPair(target, source, found)));
      return operator.isPresent();
    }
    return target.halves().stream()
        .allMatch(to -> source.halves().stream().allMatch(from -> pair(terms, to, from, pairs)));
  }

  /**
   * A lower bound, from the cell's faces. A far image is beyond the reach along some axis, and
   * anywhere along the others.
   */
  private static double distanceOfFarImages(ReducedCell cell, double[] offset, double[] lengths) {
    int[] reach = cell.adjoining();
    double beyond = Double.POSITIVE_INFINITY;
    double anywhere = 0;
    for (int axis = 0; axis < cell.dimension(); axis++) {
      boolean repeats = axis < cell.periods();
      double nearest = repeats ? Math.rint(offset[axis]) : 0;
      anywhere =
          Math.max(
              anywhere, (Math.abs(offset[axis] - nearest) - lengths[axis]) * cell.height(axis));
      beyond =
          repeats
              ? Math.min(
                  beyond,
                  (reach[axis] + 1 - Math.abs(offset[axis]) - lengths[axis]) * cell.height(axis))
              : beyond;
    }
    return Math.max(beyond, anywhere);
  }
}
