package org.fractalfmm.api.source;

import java.util.List;
import org.fractalfmm.api.Points;

/** Points with charges, as a {@link PointSource} delivers them. */
public final class PointSet {
  private final Points points;
  private final List<double[]> charges;
  private final List<KeptColumn> kept;
  private final List<String> coordinateColumns;
  private final List<String> chargeColumns;
  private final SkippedRows skipped;
  private final List<double[]> cell;

  private PointSet(
      Points points,
      List<double[]> charges,
      List<KeptColumn> kept,
      List<String> coordinateColumns,
      List<String> chargeColumns,
      SkippedRows skipped,
      List<double[]> cell) {
    this.cell = cell.stream().map(double[]::clone).toList();
    this.points = points;
    this.charges = List.copyOf(charges);
    this.kept = List.copyOf(kept);
    this.coordinateColumns = List.copyOf(coordinateColumns);
    this.chargeColumns = List.copyOf(chargeColumns);
    this.skipped = skipped;
  }

  /**
   * Pairs points with their charges. The arrays are not copied.
   *
   * @param points where the charges are
   * @param charges one array for each right-hand side, laid out as in {@link #charges()}
   * @return a set without kept columns
   */
  public static PointSet of(Points points, List<double[]> charges) {
    return new PointSet(
        points, charges, List.of(), List.of(), List.of(), SkippedRows.none(), List.of());
  }

  /**
   * Sets the columns that are carried along with the points.
   *
   * @param columns the columns, each of which has a cell for every point
   * @return the same points and charges with these columns
   */
  public PointSet withKept(List<KeptColumn> columns) {
    return new PointSet(points, charges, columns, coordinateColumns, chargeColumns, skipped, cell);
  }

  /**
   * Names the columns that were read, for the summary and the report.
   *
   * @param ofCoordinates one for each axis
   * @param ofCharges none if each charge is 1
   * @return the same set with these names
   */
  public PointSet withColumns(List<String> ofCoordinates, List<String> ofCharges) {
    return new PointSet(points, charges, kept, ofCoordinates, ofCharges, skipped, cell);
  }

  /**
   * Sets the rows that were left out for {@link SourceRequest#skipsMissing}.
   *
   * @param rows those rows
   * @return the same set with them
   */
  public PointSet withSkipped(SkippedRows rows) {
    return new PointSet(points, charges, kept, coordinateColumns, chargeColumns, rows, cell);
  }

  /**
   * Sets the periodic cell that the source states.
   *
   * @param vectors its vectors, in the source's x, y and z; one that does not repeat may be 0
   * @return the same set with that cell
   */
  public PointSet withCell(List<double[]> vectors) {
    return new PointSet(points, charges, kept, coordinateColumns, chargeColumns, skipped, vectors);
  }

  /**
   * {@return the vectors of the source's periodic cell, as for {@link
   * org.fractalfmm.api.Lattice#of}; empty if it has none}
   */
  public List<double[]> cell() {
    return cell;
  }

  /** {@return the columns that the coordinates came from; empty if the source has no columns} */
  public List<String> coordinateColumns() {
    return coordinateColumns;
  }

  /** {@return the columns that the charges came from, if any} */
  public List<String> chargeColumns() {
    return chargeColumns;
  }

  /** {@return the rows that were left out, as a value was missing} */
  public SkippedRows skipped() {
    return skipped;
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
