package org.fractalfmm.fit.neighbours;

/**
 * Which samples a place is kriged from: the nearest, and a few more from each coarser scale of the
 * maximin order. Those tell of the smooth part of the field, and reach across to other drill holes.
 *
 * @param coarse the samples taken from one scale
 * @param ratio the samples of one scale over those of the next
 */
public record Stencil(int near, int coarse, int ratio) {
  /** The most that it takes of so many samples. */
  public int capacity(int samples) {
    return near + coarse * (int) (Math.log(samples) / Math.log(ratio));
  }

  /**
   * Fills a set from the ranks below a limit, and returns how many of its first are the nearest.
   */
  public int fill(Neighbourhood set, NearestSearch search, double[] place, int below) {
    set.clear();
    search.addNearest(place, near, below, set);
    int nearest = set.size();
    for (int limit = below / ratio; limit > near; limit /= ratio) {
      search.addNearest(place, coarse, limit, set);
    }
    return nearest;
  }
}
