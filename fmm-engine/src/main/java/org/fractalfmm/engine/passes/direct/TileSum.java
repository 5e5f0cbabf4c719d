package org.fractalfmm.engine.passes.direct;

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

  void run(int targets, int sources, Mode mode);

  /** What the tile's sums are still to be multiplied by. */
  double scale();
}
