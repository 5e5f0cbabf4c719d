package org.fractalfmm.api.scheme;

/**
 * Where a cell lies in an ancestor's unit cell. M2M and L2L jump chains of single children, so the
 * two may be many levels apart.
 *
 * @param basis the descendant's: from the same scheme, perhaps of another order
 * @param center its center, by axis
 * @param scale its width over the ancestor's: 1/2 for a child
 */
public record Descendant(Basis basis, double[] center, double scale) {
  /** {@return the descendant's nodes in the ancestor's unit cell, as [axis][node]} */
  public double[][] nodes() {
    double[][] own = basis.nodes();
    double[][] placed = new double[own.length][basis.size()];
    for (int axis = 0; axis < own.length; axis++) {
      for (int node = 0; node < placed[axis].length; node++) {
        placed[axis][node] = center[axis] + scale * own[axis][node];
      }
    }
    return placed;
  }
}
