package org.fractalfmm.spark.partition;

import java.io.Serializable;
import java.util.Arrays;
import org.fractalfmm.api.Points;

/** A bounding box, which grows as points are added. */
public record Bounds(double[] low, double[] high) implements Serializable {
  public static Bounds empty(int dimension) {
    Bounds box = new Bounds(new double[dimension], new double[dimension]);
    Arrays.fill(box.low, Double.POSITIVE_INFINITY);
    Arrays.fill(box.high, Double.NEGATIVE_INFINITY);
    return box;
  }

  public boolean isEmpty() {
    return low[0] > high[0];
  }

  /** Adds a point, whose first numbers are its coordinates. */
  public void add(double[] point) {
    for (int axis = 0; axis < low.length; axis++) {
      low[axis] = Math.min(low[axis], point[axis]);
      high[axis] = Math.max(high[axis], point[axis]);
    }
  }

  public void add(Bounds other) {
    if (!other.isEmpty()) {
      add(other.low);
      add(other.high);
    }
  }

  /** The lowest and the highest corner; none if the box is empty. */
  public Points corners() {
    double[][] axes = new double[low.length][];
    Arrays.setAll(axes, axis -> isEmpty() ? new double[0] : new double[] {low[axis], high[axis]});
    return Points.of(axes);
  }
}
