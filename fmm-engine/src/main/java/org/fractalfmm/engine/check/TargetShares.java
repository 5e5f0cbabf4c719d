package org.fractalfmm.engine.check;

import java.util.Arrays;
import org.fractalfmm.api.Workers;
import org.fractalfmm.tree.Ordering;
import org.fractalfmm.tree.Tree;

/**
 * Each target's claim to be sampled. A few targets may hold all of the error, so there are four
 * kinds of claim, each of which adds up to 1: an even one; one that is even among the levels of the
 * leaves, which finds the sparse outskirts; one by the squares of the results; and one by the
 * squares of the {@link FarTermSizes}.
 */
record TargetShares(Tree tree, Workers workers) {
  /** By slot. The far terms are by field and cell. */
  float[] of(ResultField[] fields, double[][] farTerms) {
    Ordering ordering = tree.targets().ordering();
    float[] shares = new float[ordering.slots()];
    int[] leaves = tree.leaves();
    double[] ofLeaves = byLevel(leaves);
    for (double[] terms : farTerms) {
      addByFarTerms(terms, leaves, 1.0 / farTerms.length, ofLeaves);
    }
    for (int i = 0; i < leaves.length; i++) {
      Arrays.fill(
          shares,
          tree.targets().start(leaves[i]),
          tree.targets().end(leaves[i]),
          (float) (1.0 / ordering.points() + ofLeaves[i]));
    }
    workers.forRanges(
        0,
        shares.length,
        SampledSums.SLOTS_A_TASK,
        (from, to) -> {
          for (ResultField field : fields) {
            addByResults(field, 1.0 / fields.length, from, to, shares);
          }
          for (int slot = from; slot < to; slot++) {
            shares[slot] *= (float) ordering.points(slot, slot + 1);
          }
        });
    return shares;
  }

  /** The share of each point of each leaf. */
  private double[] byLevel(int[] leaves) {
    int[] points = new int[tree.depth() + 1];
    for (int leaf : leaves) {
      points[tree.level(leaf)] += points(leaf);
    }
    double levels = (double) Arrays.stream(points).filter(count -> count > 0).count();
    return Arrays.stream(leaves)
        .mapToDouble(leaf -> 1 / Math.max(1, levels * points[tree.level(leaf)]))
        .toArray();
  }

  private void addByFarTerms(double[] terms, int[] leaves, double total, double[] shares) {
    double largest = Double.MIN_NORMAL;
    for (int leaf : leaves) {
      largest = Math.max(largest, terms[leaf] * Math.min(1, points(leaf)));
    }
    double[] squares = new double[leaves.length];
    double sum = 0;
    for (int i = 0; i < leaves.length; i++) {
      squares[i] = points(leaves[i]) == 0 ? 0 : Math.pow(terms[leaves[i]] / largest, 2);
      sum += points(leaves[i]) * squares[i];
    }
    for (int i = 0; i < leaves.length; i++) {
      shares[i] += total * squares[i] / Math.max(1, sum);
    }
  }

  private static void addByResults(
      ResultField field, double total, int from, int to, float[] shares) {
    double factor = 1 / field.unit() * Math.sqrt(total / Math.max(1, field.squares()));
    for (int row : field.rows()) {
      for (int slot = from; slot < to; slot++) {
        double value = factor * field.at(slot, row);
        shares[slot] += (float) (value * value);
      }
    }
  }

  private int points(int leaf) {
    return tree.targets().ordering().points(tree.targets().start(leaf), tree.targets().end(leaf));
  }
}
