package org.fractalfmm.fit.model;

import org.fractalfmm.api.Points;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.kernel.Kernel;

/**
 * The kind of model that is fitted.
 *
 * @param name the kernel's spec, or "custom"
 * @param nugget the part that all samples share, and that a variance includes
 */
public record Specification(
    Kernel kernel, String name, Transform transform, double sill, double nugget) {
  public boolean isGeographic() {
    return transform.equals(Transform.geographic());
  }

  /** The variables of the polynomial: the user's own coordinates, but x, y and z on the globe. */
  Points variables(Points points) {
    return isGeographic() ? transform.apply(points, points) : points;
  }
}
