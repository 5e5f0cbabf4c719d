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

  /**
   * Pairs points with their charges. The arrays are not copied.
   *
   * @param points where the charges are
   * @param charges one array for each right-hand side, laid out as in {@link #charges()}
   * @return a set without kept columns
   */
  public static PointSet of(Points points, List<double[]> charges) {
    return new PointSet(points, List.copyOf(charges), List.of());
  }

  /**
   * Sets the columns that are carried along with the points.
   *
   * @param columns the columns, each of which has a cell for every point
   * @return the same points and charges with these columns
   */
  public PointSet withKept(List<KeptColumn> columns) {
    return new PointSet(points, charges, List.copyOf(columns));
  }

  /** {@return the points, in the order of their charges} */
  public Points points() {
    return points;
  }

  /**
   * Gives the charges. In each array, each point has {@link SourceRequest#chargeSize} doubles in a
   * row.
   *
   * @return one array for each right-hand side; none if the request asked for no charges
   */
  public List<double[]> charges() {
    return charges;
  }

  /**
   * Gives the columns that are carried along with the points.
   *
   * @return those of {@link SourceRequest#keptColumns}, in that order; empty if it has none
   */
  public List<KeptColumn> kept() {
    return kept;
  }
}
