package org.fractalfmm.engine.passes.direct;

import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.InverseDistanceSums;

/** The arithmetic of a direct sum, on one {@link Tile}. */
interface TileSum {
  /** Which way the points of a tile act. */
  enum Mode {
    /** Sources on targets. */
    ONE_WAY,
    /** Targets on sources too. */
    MUTUAL,
    /** Likewise, and the first sources are the targets themselves: each pair counts once. */
    DIAGONAL
  }

  /** A fused loop over the rows from one on and a range of sources. */
  @FunctionalInterface
  interface Strip<T> {
    void sum(int row, int from, int to, T back);
  }

  /** Runs a fused loop over a tile. Sums that must not go back to the sources are discarded. */
  static <T> void inStrips(
      int targets, int sources, Mode mode, T back, T discarded, Strip<T> strip) {
    for (int row = 0; row < targets; row += InverseDistanceSums.ROWS) {
      int from = 0;
      if (mode == Mode.DIAGONAL) {
        // Pairs within one group of PAD points are met from both ends.
        from = (row & -Backend.PAD) + Backend.PAD;
        strip.sum(row, from - Backend.PAD, from, discarded);
      }
      strip.sum(row, from, sources, mode == Mode.ONE_WAY ? discarded : back);
    }
  }

  void run(int targets, int sources, Mode mode);

  /** What the tile's sums are still to be multiplied by. */
  double scale();
}
