package org.fractalfmm.engine.check;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fractalfmm.tree.IntList;

/**
 * Targets drawn with unequal chances.
 *
 * @param chances for each, the chance that it had; its squared error counts by the reciprocal
 */
public record TargetSample(int[] slots, double[] chances) {
  /** Takes each slot whose share is at least 1 / count, and others spread along the tree. */
  public static TargetSample draw(float[] shares, int count) {
    double total = 0;
    for (float share : shares) {
      total += share;
    }
    double scale = shares.length <= count ? Double.POSITIVE_INFINITY : count / total;
    SplittableRandom random = new SplittableRandom(2);
    IntList slots = new IntList();
    double passed = 0;
    double mark = random.nextDouble();
    for (int slot = 0; slot < shares.length; slot++) {
      double chance = scale * shares[slot];
      passed += chance < 1 ? chance : 0;
      if (chance >= 1 || passed > mark) {
        slots.add(slot);
      }
      while (passed > mark) {
        mark = Math.floor(mark) + 1 + random.nextDouble();
      }
    }
    int[] drawn = slots.toArray();
    return new TargetSample(
        drawn,
        Arrays.stream(drawn).mapToDouble(slot -> Math.min(1, scale * shares[slot])).toArray());
  }

  /** Every so many of these, as a sample of its own. */
  TargetSample thinned(int step) {
    int[] kept = IntStream.range(0, slots.length).filter(i -> i % step == 0).toArray();
    return new TargetSample(
        Arrays.stream(kept).map(i -> slots[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> chances[i] / step).toArray());
  }
}
