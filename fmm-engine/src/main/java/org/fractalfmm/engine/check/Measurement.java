package org.fractalfmm.engine.check;

/**
 * What the check found, for the worst of all right-hand sides and quantities.
 *
 * @param error ||results - exact|| / ||exact||, but for those that are lost; NaN if a direct sum is
 *     not finite
 * @param worstTarget the largest error of a sampled target, over the sum of its terms' magnitudes
 * @param floor the absolute error that rounding alone gives a target, in the root mean square
 * @param lost whether some results are all zero although their terms are not. They may vanish by
 *     symmetry or be lost in rounding, and only the floor bounds them.
 */
public record Measurement(
    double error, double worstTarget, double floor, boolean lost, int samples) {
  static final Measurement NONE = new Measurement(0, 0, 0, false, 0);

  /** The worse of each figure. The floor is that of the results that it matters most to. */
  Measurement and(Measurement other) {
    boolean theirs = other.lost != lost ? other.lost : other.error >= error;
    return new Measurement(
        Math.max(error, other.error),
        Math.max(worstTarget, other.worstTarget),
        theirs ? other.floor : floor,
        lost || other.lost,
        Math.max(samples, other.samples));
  }

  /** The relative error as users see it. Of results that are lost, no digit is known. */
  public double reported() {
    return lost ? 1 : error;
  }
}
