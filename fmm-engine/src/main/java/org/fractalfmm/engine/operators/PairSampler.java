package org.fractalfmm.engine.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.SortedPoints;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tree;

/** Draws samples from the lists, each pair of points as likely as another. Its seed is fixed. */
final class PairSampler {
  /** In a fan: one vector of the interpolator. */
  private static final int TARGETS = 8;

  private final Geometry geometry;
  private final Tree tree;
  private final SplittableRandom random = new SplittableRandom(1);

  PairSampler(Geometry geometry) {
    this.geometry = geometry;
    tree = geometry.tree();
  }

  /** Fans of a source and some targets, from the V-lists of a level. */
  List<PairFan> fans(VListSummary vLists, int count) {
    int[] cells = new int[Lists.LONGEST_V];
    int[] codes = new int[Lists.LONGEST_V];
    List<PairFan> fans = new ArrayList<>();
    for (int index : draw(vLists.pointPairs(), count)) {
      int target = tree.levelStart(vLists.level()) + index;
      double[] weights = new double[geometry.lists().v(target, cells, codes)];
      Arrays.setAll(weights, i -> tree.sources().count(cells[i]));
      int i = draw(weights, 1)[0];
      double[] source =
          Arrays.stream(points(geometry.sources(), cells[i], 1))
              .mapToDouble(axis -> axis[0])
              .toArray();
      fans.add(new PairFan(codes[i], source, points(geometry.targets(), target, TARGETS)));
    }
    return fans;
  }

  /** Indices in proportion to their weights, one from each of count equal strata. */
  private int[] draw(double[] weights, int count) {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    int[] drawn = new int[count];
    double below = 0;
    for (int k = 0, index = -1; k < count; k++) {
      double mark = (k + 0.999 * random.nextDouble()) / count * total;
      while (below <= mark) {
        below += weights[++index];
      }
      drawn[k] = index;
    }
    return drawn;
  }

  private double[][] points(SortedPoints points, int cell, int count) {
    double[][] coordinates = new double[tree.dimension()][count];
    for (int i = 0; i < count; i++) {
      int slot = points.cells().start(cell) + random.nextInt(points.cells().count(cell));
      for (int axis = 0; axis < coordinates.length; axis++) {
        coordinates[axis][i] = points.inCell(slot, axis, cell);
      }
    }
    return coordinates;
  }
}
