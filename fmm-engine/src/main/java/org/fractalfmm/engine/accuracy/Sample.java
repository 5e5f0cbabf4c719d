package org.fractalfmm.engine.accuracy;

/**
 * A few of the actual points of two separated cells. Each side is [axis][point] in a unit cell,
 * such that target - source = 2 offset + target's coordinates - source's coordinates.
 *
 * @param code the offset's code in a V-list; in W- and X-lists both sides are in the small cell's
 *     frame, and the offset is zero
 */
record Sample(double[][] targets, double[][] sources, int code, Kind kind) {
  static final int POINTS = 8;

  /** The list, which says what is interpolated: both sides, the sources, or the targets. */
  enum Kind {
    V,
    W,
    X
  }
}
