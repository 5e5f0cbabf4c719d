package org.fractalfmm.fit.samples;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.limits.Heap;
import org.jspecify.annotations.Nullable;

/**
 * Merges the samples at one place into their mean, weighted by the reciprocals of their nuggets,
 * which gives the same model as they would. Samples without a nugget decide alone, and must agree.
 */
final class Repeats {
  /** The golden ratio's multiplier spreads any bits over a hash's high ones. */
  private static final long MIXER = 0x9E3779B97F4A7C15L;

  private final Samples all;
  private final RowNames rows;

  Repeats(Samples all, RowNames rows) {
    this.all = all;
    this.rows = rows;
  }

  /** The samples in the order of their first rows. */
  Samples merged() {
    int[] firsts = firsts();
    int[] kept = IntStream.range(0, firsts.length).filter(i -> firsts[i] == i).toArray();
    if (kept.length == firsts.length) {
      return all;
    }
    requireAgreement(firsts);
    List<double[]> values = all.values().stream().map(double[]::clone).toList();
    double[] nuggets = all.nuggets().clone();
    for (int i = 0; i < firsts.length; i++) {
      int first = firsts[i];
      if (first != i && nuggets[first] > 0) {
        double share = nuggets[first] / (nuggets[first] + nuggets[i]);
        for (double[] column : values) {
          column[first] += share * (column[i] - column[first]);
        }
        nuggets[first] = share * nuggets[i];
      }
    }
    return new Samples(
        select(all.points(), kept),
        select(all.images(), kept),
        values.stream().map(column -> select(column, kept)).toList(),
        select(nuggets, kept));
  }

  /**
   * For each sample, the first at its place. The table is open, as a map would box a million
   * points.
   */
  private int[] firsts() {
    int size = all.images().size();
    int[] table = new int[(int) Math.min(Heap.LONGEST_ARRAY, 2L * size)];
    Arrays.fill(table, -1);
    int[] firsts = new int[size];
    for (int i = 0; i < size; i++) {
      int slot = (int) ((hash(i) >>> Integer.SIZE) % table.length);
      while (table[slot] >= 0 && !coincide(table[slot], i)) {
        slot = (slot + 1) % table.length;
      }
      table[slot] = table[slot] < 0 ? i : table[slot];
      firsts[i] = table[slot];
    }
    return firsts;
  }

  private long hash(int point) {
    long hash = 0;
    for (int axis = 0; axis < all.images().dimension(); axis++) {
      // Adding 0 turns -0 into 0.
      hash = (hash + Double.hashCode(all.images().coordinate(point, axis) + 0.0)) * MIXER;
    }
    return hash;
  }

  private boolean coincide(int a, int b) {
    for (int axis = 0; axis < all.images().dimension(); axis++) {
      if (all.images().coordinate(a, axis) != all.images().coordinate(b, axis)) {
        return false;
      }
    }
    return true;
  }

  private void requireAgreement(int[] firsts) {
    int[] exact = new int[firsts.length];
    Arrays.fill(exact, -1);
    String conflict = "";
    int conflicts = 0;
    for (int i = 0; i < firsts.length; i++) {
      if (all.nuggets()[i] == 0) {
        int earlier = exact[firsts[i]] < 0 ? i : exact[firsts[i]];
        exact[firsts[i]] = earlier;
        double[] column = differing(earlier, i);
        if (column != null && conflicts++ == 0) {
          conflict =
              "%s have the values %s and %s"
                  .formatted(rows.of(earlier, i), column[earlier], column[i]);
        }
      }
    }
    if (conflicts > 0) {
      throw new BadInputException(
          "repeated points disagree: %s%s. No model passes through both: correct them, or give a nugget to average them"
              .formatted(
                  conflict,
                  conflicts > 1 ? ", and " + (conflicts - 1) + " more row(s) disagree too" : ""));
    }
  }

  private double @Nullable [] differing(int a, int b) {
    for (double[] column : all.values()) {
      if (column[a] != column[b]) {
        return column;
      }
    }
    return null;
  }

  private static Points select(Points points, int[] kept) {
    double[][] axes = new double[points.dimension()][];
    Arrays.setAll(
        axes, axis -> Arrays.stream(kept).mapToDouble(i -> points.coordinate(i, axis)).toArray());
    return Points.of(axes);
  }

  private static double[] select(double[] column, int[] kept) {
    return Arrays.stream(kept).mapToDouble(i -> column[i]).toArray();
  }
}
