package org.fractalfmm.io.read.columns;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.limits.Heap;
import org.fractalfmm.api.source.KeptColumn;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SkippedRows;
import org.fractalfmm.api.source.SourceRequest;

/**
 * What to read from a file, and how that makes points and charges.
 *
 * @param fields the numbers to read from each row: the coordinates, then the charges. If there are
 *     only coordinates, every charge is 1.
 * @param kept the columns to carry along as text
 * @param step 2 if the fields give only the real parts of complex charges, else 1
 */
public record Selection(
    Path file,
    SourceRequest request,
    List<SelectedColumn> fields,
    List<Column> kept,
    int dimension,
    int step) {
  /** The doubles in one charge, or 0 if none are wanted. */
  public int chargeSize() {
    return request.chargeSize();
  }

  public List<String> coordinateLabels() {
    return labels(fields.subList(0, dimension));
  }

  public List<String> chargeLabels() {
    return labels(fields.subList(dimension, fields.size()));
  }

  private static List<String> labels(List<SelectedColumn> some) {
    return some.stream()
        .filter(field -> !field.imaginary())
        .map(field -> field.column().label())
        .toList();
  }

  /** Whether a binary file's number may stand in a field. */
  public boolean accepts(double value) {
    return Double.isFinite(value) || (Double.isNaN(value) && request.skipsMissing());
  }

  /** Says how many rows are left out, if any are. */
  public void noteSkipped(long rows) {
    if (rows > 0) {
      request.notice(
          file
              + ": "
              + (chargeSize() == 0
                      ? "%s row(s) with a missing coordinate get no value"
                      : "left out %s row(s) with a missing value")
                  .formatted(rows));
    }
  }

  /**
   * The least heap that one row takes: its fields, a copy of its point, and an end index for each
   * kept cell.
   */
  public double bytesARow() {
    return Double.BYTES * (fields.size() + dimension) + Integer.BYTES * kept.size();
  }

  /**
   * Makes points and charges of the numbers that were read.
   *
   * @param values one array for each field, which the result may keep without copying. If the
   *     request skips missing values, those are NaN.
   * @param cells the text of each kept column
   */
  public PointSet assemble(double[][] values, List<KeptColumn> cells) {
    if (!request.skipsMissing()) {
      return assemble(values).withKept(cells).withColumns(coordinateLabels(), chargeLabels());
    }
    MissingRows missing = new MissingRows(values);
    missing.removeFrom(values);
    SkippedRows skipped = missing.skipped(cells);
    noteSkipped(skipped.rows().cardinality());
    return assemble(values)
        .withKept(missing.removedFrom(cells))
        .withColumns(coordinateLabels(), chargeLabels())
        .withSkipped(skipped);
  }

  private PointSet assemble(double[][] values) {
    int chargeSize = chargeSize();
    Points points = Points.of(Arrays.copyOf(values, dimension));
    if (chargeSize == 0) {
      return PointSet.of(points, List.of());
    }
    if ((long) points.size() * chargeSize > Heap.LONGEST_ARRAY) {
      throw new BadInputException(
          "%s charges of %s numbers are too many; the limit is %s charges"
              .formatted(points.size(), chargeSize, Heap.LONGEST_ARRAY / chargeSize));
    }
    if (values.length == dimension) {
      return PointSet.of(points, List.of(ones(points.size())));
    }
    List<double[]> charges = new ArrayList<>();
    for (int first = dimension; first < values.length; first += chargeSize / step) {
      charges.add(chargeSize == 1 ? values[first] : interleave(values, first));
    }
    return PointSet.of(points, charges);
  }

  private double[] ones(int rows) {
    double[] charges = new double[rows * chargeSize()];
    for (int i = 0; i < charges.length; i += step) {
      charges[i] = 1;
    }
    return charges;
  }

  private double[] interleave(double[][] values, int first) {
    int chargeSize = chargeSize();
    double[] charges = new double[values[first].length * chargeSize];
    for (int place = 0; place < chargeSize; place += step) {
      double[] field = values[first + place / step];
      for (int row = 0; row < field.length; row++) {
        charges[row * chargeSize + place] = field[row];
      }
    }
    return charges;
  }
}
