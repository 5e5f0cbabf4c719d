package org.fractalfmm.io.write;

import java.util.List;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.columns.ResultColumns;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.source.KeptColumn;

/**
 * Results at their targets.
 *
 * @param results one array for each right-hand side. In it each target has, in a row, for each
 *     component of the result: the value, then with {@code gradient} its derivative along each
 *     axis. Each of those numbers is (re, im) if the shape is complex.
 * @param kept columns of the targets' file, which only CSV carries
 */
public record ResultTable(
    Points points, List<double[]> results, Shape shape, boolean gradient, List<KeptColumn> kept) {
  public ResultTable(Points points, List<double[]> results, Shape shape, boolean gradient) {
    this(points, results, shape, gradient, List.of());
  }

  public ResultTable(
      Points points, List<double[]> results, Shape shape, boolean gradient, List<KeptColumn> kept) {
    this.kept = List.copyOf(kept);
    this.points = points;
    this.results = List.copyOf(results);
    this.shape = shape;
    this.gradient = gradient;
    long expected = (long) points.size() * stride();
    for (double[] result : results) {
      if (result.length != expected) {
        throw new IllegalArgumentException(
            "%s targets need %s doubles, not %s".formatted(points.size(), expected, result.length));
      }
    }
  }

  public ResultTable withKept(List<KeptColumn> columns) {
    return new ResultTable(points, results, shape, gradient, columns);
  }

  /** The doubles that one target has in one right-hand side. */
  int stride() {
    return shape.results() * (gradient ? 1 + points.dimension() : 1) * shape.parts();
  }

  /** A name for each double of a target, through all right-hand sides. */
  List<String> columnNames() {
    return ResultColumns.names(shape, results.size(), points.dimension(), gradient);
  }
}
