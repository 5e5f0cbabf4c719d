package org.fractalfmm.engine.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.engine.layout.Layout;
import org.fractalfmm.engine.layout.Partners;
import org.fractalfmm.engine.layout.SortedPoints;
import org.fractalfmm.tree.Lists;
import org.fractalfmm.tree.Offsets;
import org.fractalfmm.tree.Tree;

/** Draws samples from the lists, each pair of points as likely as another. Its seed is fixed. */
final class Sampler {
  private final Layout layout;
  private final Tree tree;
  private final SplittableRandom random = new SplittableRandom(1);

  Sampler(Layout layout) {
    this.layout = layout;
    tree = layout.tree();
  }

  List<Sample> fromV(Partners partners, int count) {
    int[] cells = new int[Lists.LONGEST_V];
    int[] codes = new int[Lists.LONGEST_V];
    List<Sample> samples = new ArrayList<>();
    for (int index : draw(partners.pointPairs(), count)) {
      int target = tree.levelStart(partners.level()) + index;
      double[] weights = new double[layout.lists().v(target, cells, codes)];
      Arrays.setAll(weights, i -> tree.sources().count(cells[i]));
      int i = draw(weights, 1)[0];
      samples.add(
          new Sample(
              points(layout.targets(), target, target),
              points(layout.sources(), cells[i], cells[i]),
              codes[i],
              Sample.Kind.V));
    }
    return samples;
  }

  /** Samples entries of W- and X-lists. */
  List<Sample> fromWAndX(List<NodeCandidates.Entry> entries, int count) {
    double[] weights =
        entries.stream()
            .mapToDouble(
                entry ->
                    (double) tree.targets().count(entry.target())
                        * tree.sources().count(entry.source()))
            .toArray();
    List<Sample> samples = new ArrayList<>();
    for (int index : draw(weights, entries.isEmpty() ? 0 : count)) {
      NodeCandidates.Entry entry = entries.get(index);
      int small = entry.kind() == Sample.Kind.W ? entry.source() : entry.target();
      samples.add(
          new Sample(
              points(layout.targets(), entry.target(), small),
              points(layout.sources(), entry.source(), small),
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
    double[][] coordinates = new double[tree.dimension()][Sample.POINTS];
    for (int i = 0; i < Sample.POINTS; i++) {
      int slot = points.side().start(cell) + random.nextInt(points.side().count(cell));
      for (int axis = 0; axis < coordinates.length; axis++) {
        coordinates[axis][i] = points.inCell(slot, axis, frame);
      }
    }
    return coordinates;
  }
}
