package org.fractalfmm.api.source;

import java.util.List;
import org.fractalfmm.api.Points;

/** Points with charges, as a {@link PointSource} delivers them. */
public final class PointSet {
  private final Points points;
  private final List<double[]> charges;

  private PointSet(Points points, List<double[]> charges) {
    this.points = points;
    this.charges = charges;
  }

  /** Takes the arrays, laid out as in {@link #charges}, without copying them. */
  public static PointSet of(Points points, List<double[]> charges) {
    return new PointSet(points, List.copyOf(charges));
  }

  public Points points() {
    return points;
  }

  /**
   * One array for each right-hand side, in which each point has {@link SourceRequest#chargeSize}
   * doubles in a row. Empty if the request asked for no charges.
   */
  public List<double[]> charges() {
    return charges;
  }
}
