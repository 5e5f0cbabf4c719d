package org.fractalfmm.engine.passes.direct;

import java.util.Arrays;

/** The slots that one task of a mutual sum writes to, packed into a buffer of its own. */
public final class ScatterBuffer {
  private final int[] starts;
  private final int[] places;

  /** Lays out the ranges of slots that were collected, one after the other. */
  public ScatterBuffer(Ranges collected) {
    int[] ranges = collected.drain();
    starts = new int[ranges.length / 2];
    places = new int[starts.length + 1];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = ranges[2 * i];
      places[i + 1] = places[i] + ranges[2 * i + 1] - starts[i];
    }
  }

  int size() {
    return places[starts.length];
  }

  /** Where a slot is in the buffer. */
  public int place(int slot) {
    int found = Arrays.binarySearch(starts, slot);
    int range = found >= 0 ? found : -found - 2;
    return places[range] + slot - starts[range];
  }

  void addTo(double[][] results, double[][] buffer) {
    for (int field = 0; field < results.length; field++) {
      double[] to = results[field];
      double[] from = buffer[field];
      for (int range = 0; range < starts.length; range++) {
        int shift = starts[range] - places[range];
        for (int i = places[range], end = places[range + 1]; i < end; i++) {
          to[i + shift] += from[i];
        }
      }
    }
  }
}
