package org.fractalfmm.cli.pictures;

import org.fractalfmm.api.Points;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.io.write.ResultTable;

/** One number at each target: the first right-hand side's value, or its magnitude. */
final class ScalarField {
  private final Points points;
  private final double[] values;
  private final boolean magnitude;

  ScalarField(ResultTable table) {
    points = table.points();
    Shape shape = table.shape();
    magnitude = shape.results() * shape.parts() > 1;
    int component = table.derivatives().outputs(points.dimension()) * shape.parts();
    values = new double[points.size()];
    for (int point = 0; point < values.length; point++) {
      int first = point * shape.results() * component;
      double[] result = table.results().get(0);
      values[point] = magnitude ? norm(result, first, shape, component) : result[first];
    }
  }

  private static double norm(double[] result, int first, Shape shape, int component) {
    double norm = 0;
    for (int row = 0; row < shape.results(); row++) {
      for (int part = 0; part < shape.parts(); part++) {
        norm = Math.hypot(norm, result[first + row * component + part]);
      }
    }
    return norm;
  }

  Points points() {
    return points;
  }

  double value(int point) {
    return values[point];
  }

  String name() {
    return magnitude ? "|value|" : "value";
  }

  ValueRange coordinates(int axis) {
    return ValueRange.of(values.length, point -> points.coordinate(point, axis));
  }

  ValueRange values() {
    return ValueRange.of(values.length, this::value);
  }
}
