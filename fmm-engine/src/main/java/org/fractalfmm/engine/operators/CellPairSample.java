package org.fractalfmm.engine.operators;

/**
 * A few of the actual points of two separated cells. Targets and sources are [axis][point] in a
 * unit cell, such that target - source = 2 offset + target's coordinates - source's coordinates.
 *
 * @param code the offset's code in a V-list; in W- and X-lists both are in the small cell's frame,
 *     and the offset is zero
 */
public record CellPairSample(double[][] targets, double[][] sources, int code, Kind kind) {
  public static final int POINTS = 8;

  /** The list, which says what is interpolated: both cells, the sources, or the targets. */
  public enum Kind {
    V,
    W,
    X
  }
}
