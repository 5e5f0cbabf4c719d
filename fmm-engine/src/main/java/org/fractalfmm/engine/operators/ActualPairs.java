package org.fractalfmm.engine.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.SortedPoints;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Tree;

/**
 * Tries the operators on a sample of the points' own pairs, which may crowd where errors peak. The
 * design bounds each term, and this the 2-norm.
 */
final class ActualPairs {
  /** Errors have long tails: this many fans fix their root mean square to within a factor of 2. */
  private static final int FANS = 32;

  /** A fan's targets: one vector of the interpolator. */
  private static final int TARGETS = 8;

  private final Geometry geometry;
  private final Tree tree;
  private final RealKernel kernel;
  private final Workers workers;
  private final SplittableRandom random = new SplittableRandom(1);

  ActualPairs(Geometry geometry, RealKernel kernel, Workers workers) {
    this.geometry = geometry;
    this.kernel = kernel;
    this.workers = workers;
    tree = geometry.tree();
  }

  /**
   * The relative root-mean-square error of M2L over a limit. If that is near 1, more pairs decide.
   */
  double excess(List<LevelOperators> levels, List<Band> bands, double limit) {
    double rough = error(levels, bands, FANS) / limit;
    return rough < 0.4 ? rough : error(levels, bands, 4 * FANS) / limit;
  }

  /** A level counts by the mean of its shares of a result for charges of one sign, and of both. */
  private double error(List<LevelOperators> levels, List<Band> bands, int fans) {
    double[] weights = new double[levels.size()];
    for (int q = 0; q < kernel.quantities(); q++) {
      addShares(levels, q, 1, weights);
      addShares(levels, q, 2, weights);
    }
    double squares = 0;
    for (int level = 0; level < weights.length; level++) {
      M2lOperators m2l = levels.get(level).m2l();
      int count = (int) Math.round(fans * weights[level]);
      if (m2l != null && count > 0) {
        ErrorProbe probe =
            new ErrorProbe(kernel, bands.get(level), fans(levels.get(level).vLists(), count));
        squares +=
            weights[level]
                * Math.pow(probe.rootMeanSquare(probe.translationErrors(m2l, workers)), 2);
      }
    }
    return Math.sqrt(squares);
  }

  /** Adds each level's share of the sum of a power of the magnitudes, which its units follow. */
  private void addShares(List<LevelOperators> levels, int quantity, int power, double[] weights) {
    double[] logs = new double[weights.length];
    for (int level = 0; level < logs.length; level++) {
      M2lOperators m2l = levels.get(level).m2l();
      logs[level] =
          m2l == null
              ? -Double.MAX_VALUE
              : StrictMath.log(levels.get(level).vLists().totalPointPairs())
                  + power * StrictMath.log(m2l.units()[quantity]);
    }
    double largest = Arrays.stream(logs).max().orElseThrow();
    double total =
        Arrays.stream(logs).map(log -> StrictMath.exp(log - largest)).sum()
            * 2
            * kernel.quantities();
    Arrays.setAll(weights, level -> weights[level] + StrictMath.exp(logs[level] - largest) / total);
  }

  /** Fans of a source and some targets, from a level's V-lists, each pair as likely as another. */
  private List<PairFan> fans(VListSummary vLists, int count) {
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
