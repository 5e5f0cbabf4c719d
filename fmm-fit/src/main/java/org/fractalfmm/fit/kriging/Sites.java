package org.fractalfmm.fit.kriging;

/**
 * Where samples lie, as the kernel sees them.
 *
 * @param axes three arrays of coordinates, with zeros for any missing axis
 * @param nuggets the variance of each sample's own error
 */
public record Sites(double[][] axes, double[] nuggets) {
  public int size() {
    return nuggets.length;
  }

  /** Writes a site's three coordinates into an array, and returns that. */
  public double[] place(int site, double[] place) {
    for (int axis = 0; axis < 3; axis++) {
      place[axis] = axes[axis][site];
    }
    return place;
  }
}
