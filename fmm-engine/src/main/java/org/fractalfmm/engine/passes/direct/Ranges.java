package org.fractalfmm.engine.passes.direct;

import java.util.Arrays;

/** Collects ranges of slots, and gives them back sorted and joined, as start, end, start, end. */
public final class Ranges {
  private long[] ranges = new long[32];
  private int size;

  public void add(int start, int end) {
    if (start < end) {
      if (size == ranges.length) {
        ranges = Arrays.copyOf(ranges, 2 * size);
      }
      ranges[size++] = (long) start << Integer.SIZE | end;
    }
  }

  /** Returns the union, and starts afresh. */
  int[] drain() {
    Arrays.sort(ranges, 0, size);
    int[] union = new int[2 * size];
    int length = 0;
    for (int i = 0; i < size; i++) {
      int start = (int) (ranges[i] >> Integer.SIZE);
      int end = (int) ranges[i];
      if (length > 0 && start <= union[length - 1]) {
        union[length - 1] = Math.max(union[length - 1], end);
      } else {
        union[length++] = start;
        union[length++] = end;
      }
    }
    size = 0;
    return Arrays.copyOf(union, length);
  }
}
