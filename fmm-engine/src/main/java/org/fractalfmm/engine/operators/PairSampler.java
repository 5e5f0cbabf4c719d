package org.fractalfmm.engine.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.SortedPoints;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Offsets;
import org.fractalfmm.tree.Tree;

/** Draws samples from the lists, each pair of points as likely as another. Its seed is fixed. */
final class PairSampler {
  private final Geometry geometry;
  private final Tree tree;
  private final SplittableRandom random = new SplittableRandom(1);

  PairSampler(Geometry geometry) {
    this.geometry = geometry;
    tree = geometry.tree();
  }

  List<CellPairSample> fromV(VListSummary vLists, int count) {
    int[] cells = new int[Lists.LONGEST_V];
    int[] codes = new int[Lists.LONGEST_V];
    List<CellPairSample> samples = new ArrayList<>();
    for (int index : draw(vLists.pointPairs(), count)) {
      int target = tree.levelStart(vLists.level()) + index;
      double[] weights = new double[geometry.lists().v(target, cells, codes)];
      Arrays.setAll(weights, i -> tree.sources().count(cells[i]));
      int i = draw(weights, 1)[0];
      samples.add(
          new CellPairSample(
              points(geometry.targets(), target, target),
              points(geometry.sources(), cells[i], cells[i]),
              codes[i],
              CellPairSample.Kind.V));
    }
    return samples;
  }

  /** Samples entries of W- and X-lists. */
  List<CellPairSample> fromWAndX(List<NodeCandidates.Entry> entries, int count) {
    double[] weights =
        entries.stream()
            .mapToDouble(
                entry ->
                    (double) tree.targets().count(entry.target())
                        * tree.sources().count(entry.source()))
            .toArray();
    List<CellPairSample> samples = new ArrayList<>();
    for (int index : draw(weights, entries.isEmpty() ? 0 : count)) {
      NodeCandidates.Entry entry = entries.get(index);
      int small = entry.kind() == CellPairSample.Kind.W ? entry.source() : entry.target();
      samples.add(
          new CellPairSample(
              points(geometry.targets(), entry.target(), small),
              points(geometry.sources(), entry.source(), small),
              Offsets.COUNT / 2,
              entry.kind()));
    }
    return samples;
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

  private double[][] points(SortedPoints points, int cell, int frame) {
    double[][] coordinates = new double[tree.dimension()][CellPairSample.POINTS];
    for (int i = 0; i < CellPairSample.POINTS; i++) {
      int slot = points.cells().start(cell) + random.nextInt(points.cells().count(cell));
      for (int axis = 0; axis < coordinates.length; axis++) {
        coordinates[axis][i] = points.inCell(slot, axis, frame);
      }
    }
    return coordinates;
  }
}
