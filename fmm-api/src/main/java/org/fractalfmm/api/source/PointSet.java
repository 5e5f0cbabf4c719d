package org.fractalfmm.api.source;

import java.util.List;
import org.fractalfmm.api.Points;

/** Points with charges, as a {@link PointSource} delivers them. */
public final class PointSet {
  private final Points points;
  private final List<double[]> charges;
  private final List<KeptColumn> kept;

  private PointSet(Points points, List<double[]> charges, List<KeptColumn> kept) {
    this.points = points;
    this.charges = charges;
    this.kept = kept;
  }

  /** Takes the arrays, laid out as in {@link #charges}, without copying them. */
  public static PointSet of(Points points, List<double[]> charges) {
    return new PointSet(points, List.copyOf(charges), List.of());
  }

  /** The same points and charges with these columns, each of which has a cell for every point. */
  public PointSet withKept(List<KeptColumn> columns) {
    return new PointSet(points, charges, List.copyOf(columns));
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

  /** The columns of {@link SourceRequest#keptColumns}, in that order; empty if it has none. */
  public List<KeptColumn> kept() {
    return kept;
  }
}
