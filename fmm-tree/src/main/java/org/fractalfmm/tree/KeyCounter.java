package org.fractalfmm.tree;

import java.util.Arrays;

/**
 * Counts how often keys occur, in an open-addressed table that is cleared and reused for each grid.
 */
final class KeyCounter {
  /** 2^64 over the golden ratio, whose multiples spread evenly. */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private final long[] table;
  private final int[] counts;
  private final int shift;
  private int keys;
  private int singles;
  private int pairs;

  KeyCounter(int mostKeys) {
    int size = 4 * Integer.highestOneBit(Math.max(1, mostKeys - 1));
    table = new long[size];
    counts = new int[size];
    shift = 64 - Integer.numberOfTrailingZeros(size);
  }

  /** Folds one more number into a key. Distinct tuples share a key with odds of about 2^-64. */
  static long mix(long key, long number) {
    long product = (key + number) * GOLDEN;
    return (product ^ (product >>> 32)) * GOLDEN;
  }

  void clear() {
    Arrays.fill(counts, 0);
    keys = singles = pairs = 0;
  }

  /** Counts a key from {@link #mix}, and returns whether it is new. */
  boolean add(long key) {
    int at = (int) (key >>> shift);
    while (counts[at] > 0 && table[at] != key) {
      at = (at + 1) & (table.length - 1);
    }
    table[at] = key;
    int count = ++counts[at];
    if (count == 1) {
      keys++;
      singles++;
    } else if (count == 2) {
      singles--;
      pairs++;
    } else if (count == 3) {
      pairs--;
    }
    return count == 1;
  }

  /** The number of distinct keys. */
  int keys() {
    return keys;
  }

  /** The number of keys that occurred once. */
  int singles() {
    return singles;
  }

  /** The number of keys that occurred twice. */
  int pairs() {
    return pairs;
  }
}
