package org.fractalfmm.io.write;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.columns.ResultColumns;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.source.KeptColumn;
import org.fractalfmm.api.source.SkippedRows;
import org.jspecify.annotations.Nullable;

/**
 * Results at their targets.
 *
 * @param results one array for each right-hand side. In it each target has, in a row, for each
 *     component of the result: the value, then any derivatives. Each of those numbers is (re, im)
 *     if the shape is complex.
 * @param kept columns of the targets' file, which only CSV carries
 * @param skipped rows of the targets' file that keep their places, and get no value
 * @param variances one for each target, which is the last column; null if there are none
 */
public record ResultTable(
    Points points,
    List<double[]> results,
    Shape shape,
    Derivatives derivatives,
    List<KeptColumn> kept,
    SkippedRows skipped,
    double @Nullable [] variances) {
  public ResultTable(Points points, List<double[]> results, Shape shape, Derivatives derivatives) {
    this(points, results, shape, derivatives, List.of(), SkippedRows.none(), null);
  }

  public ResultTable {
    kept = List.copyOf(kept);
    results = List.copyOf(results);
    long expected = (long) points.size() * stride(points, shape, derivatives);
    for (double[] result : results) {
      if (result.length != expected) {
        throw new IllegalArgumentException(
            "%s targets need %s doubles, not %s".formatted(points.size(), expected, result.length));
      }
    }
  }

  public ResultTable withKept(List<KeptColumn> columns) {
    return new ResultTable(points, results, shape, derivatives, columns, skipped, variances);
  }

  public ResultTable withSkipped(SkippedRows rows) {
    return new ResultTable(points, results, shape, derivatives, kept, rows, variances);
  }

  public ResultTable withVariances(double[] column) {
    return new ResultTable(points, results, shape, derivatives, kept, skipped, column);
  }

  /** The number of targets and of skipped rows. */
  int rows() {
    return points.size() + skipped.rows().cardinality();
  }

  /** The arrays that fill a row's columns: the results, and then any variances. */
  List<ColumnGroup> groups() {
    Stream<ColumnGroup> sums = results.stream().map(result -> new ColumnGroup(result, stride()));
    return Stream.concat(
            sums, Stream.ofNullable(variances).map(column -> new ColumnGroup(column, 1)))
        .toList();
  }

  /** A group for all {@link #rows}, with NaN in the skipped ones. */
  ColumnGroup byRow(ColumnGroup group) {
    if (skipped.rows().isEmpty()) {
      return group;
    }
    int width = group.width();
    double[] all = new double[Math.multiplyExact(rows(), width)];
    Arrays.fill(all, Double.NaN);
    for (int target = 0, row = -1; target < points.size(); target++) {
      row = skipped.rows().nextClearBit(row + 1);
      System.arraycopy(group.numbers(), target * width, all, row * width, width);
    }
    return new ColumnGroup(all, width);
  }

  /** The doubles that one target has in one right-hand side. */
  int stride() {
    return stride(points, shape, derivatives);
  }

  private static int stride(Points points, Shape shape, Derivatives derivatives) {
    return shape.results() * derivatives.outputs(points.dimension()) * shape.parts();
  }

  /** A name for each double of a target, through all right-hand sides. */
  List<String> columnNames() {
    List<String> names =
        ResultColumns.names(shape, results.size(), points.dimension(), derivatives);
    return variances == null
        ? names
        : Stream.concat(names.stream(), Stream.of("variance")).toList();
  }
}
