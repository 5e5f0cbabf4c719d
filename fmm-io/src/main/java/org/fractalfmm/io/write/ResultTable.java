package org.fractalfmm.io.write;

import java.util.Arrays;
import java.util.List;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.columns.ResultColumns;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.source.KeptColumn;
import org.fractalfmm.api.source.SkippedRows;

/**
 * Results at their targets.
 *
 * @param results one array for each right-hand side. In it each target has, in a row, for each
 *     component of the result: the value, then with {@code gradient} its derivative along each
 *     axis. Each of those numbers is (re, im) if the shape is complex.
 * @param kept columns of the targets' file, which only CSV carries
 * @param skipped rows of the targets' file that keep their places, and get no value
 */
public record ResultTable(
    Points points,
    List<double[]> results,
    Shape shape,
    boolean gradient,
    List<KeptColumn> kept,
    SkippedRows skipped) {
  public ResultTable(Points points, List<double[]> results, Shape shape, boolean gradient) {
    this(points, results, shape, gradient, List.of(), SkippedRows.none());
  }

  public ResultTable {
    kept = List.copyOf(kept);
    results = List.copyOf(results);
    long expected = (long) points.size() * stride(points, shape, gradient);
    for (double[] result : results) {
      if (result.length != expected) {
        throw new IllegalArgumentException(
            "%s targets need %s doubles, not %s".formatted(points.size(), expected, result.length));
      }
    }
  }

  public ResultTable withKept(List<KeptColumn> columns) {
    return new ResultTable(points, results, shape, gradient, columns, skipped);
  }

  public ResultTable withSkipped(SkippedRows rows) {
    return new ResultTable(points, results, shape, gradient, kept, rows);
  }

  /** The number of targets and of skipped rows. */
  int rows() {
    return points.size() + skipped.rows().cardinality();
  }

  /** The results of all {@link #rows}, with NaN in the skipped ones. */
  List<double[]> resultsByRow() {
    return skipped.rows().isEmpty() ? results : results.stream().map(this::byRow).toList();
  }

  private double[] byRow(double[] result) {
    double[] all = new double[Math.multiplyExact(rows(), stride())];
    Arrays.fill(all, Double.NaN);
    for (int target = 0, row = -1; target < points.size(); target++) {
      row = skipped.rows().nextClearBit(row + 1);
      System.arraycopy(result, target * stride(), all, row * stride(), stride());
    }
    return all;
  }

  /** The doubles that one target has in one right-hand side. */
  int stride() {
    return stride(points, shape, gradient);
  }

  private static int stride(Points points, Shape shape, boolean gradient) {
    return shape.results() * (gradient ? 1 + points.dimension() : 1) * shape.parts();
  }

  /** A name for each double of a target, through all right-hand sides. */
  List<String> columnNames() {
    return ResultColumns.names(shape, results.size(), points.dimension(), gradient);
  }
}
