package org.fractalfmm.python;

import java.util.Arrays;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Transform;

/** Mapped points as whole arrays, since a call from Python for each coordinate is too slow. */
public final class MappedAxes {
  private MappedAxes() {}

  /** {@return an array for each axis of {@link Transform#apply}} */
  public static double[][] of(Transform transform, Points points, Points sources) {
    Points images = transform.apply(points, sources);
    double[][] axes = new double[images.dimension()][images.size()];
    for (int axis = 0; axis < axes.length; axis++) {
      int along = axis;
      Arrays.setAll(axes[axis], point -> images.coordinate(point, along));
    }
    return axes;
  }
}
