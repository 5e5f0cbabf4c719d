package org.fractalfmm.io.write;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.limits.Heap;

/** Evenly spaced nodes along one to three axes. The first axis varies fastest. */
public record RegularGrid(List<GridAxis> axes) {
  /** The nodes along one axis. */
  public record GridAxis(int nodes, double origin, double spacing) {}

  /**
   * The grid that spans the bounding box of some points. An axis along which they do not vary has
   * one node.
   *
   * @param nodes their number along every axis, or along each
   */
  public static RegularGrid spanning(Points points, List<Integer> nodes) {
    if ((nodes.size() != 1 && nodes.size() != points.dimension()) || Collections.min(nodes) < 2) {
      throw new BadInputException(
          "--grid takes a number of nodes, at least 2, or one for each of the %s axes, not %s"
              .formatted(points.dimension(), nodes));
    }
    List<GridAxis> axes = new ArrayList<>();
    for (int axis = 0; axis < points.dimension(); axis++) {
      int along = axis;
      DoubleSummaryStatistics range =
          IntStream.range(0, points.size())
              .mapToDouble(i -> points.coordinate(i, along))
              .summaryStatistics();
      int count = nodes.get(axis % nodes.size());
      double spacing = (range.getMax() - range.getMin()) / (count - 1);
      // Rounding must not carry the last node out of the box, which may end at a pole.
      while (range.getMin() + (count - 1) * spacing > range.getMax()) {
        spacing = Math.nextDown(spacing);
      }
      axes.add(
          spacing > 0
              ? new GridAxis(count, range.getMin(), spacing)
              : new GridAxis(1, range.getMin(), 1));
    }
    double size = axes.stream().mapToDouble(GridAxis::nodes).reduce(1, (a, b) -> a * b);
    if (size > Heap.LONGEST_ARRAY) {
      throw new BadInputException(
          "--grid %s has more than the %s nodes that an array holds; choose fewer"
              .formatted(nodes, Heap.LONGEST_ARRAY));
    }
    Heap.require("the grid", (long) size, Heap.LEAST_BYTES_A_POINT);
    return new RegularGrid(axes);
  }

  int size() {
    return axes.stream().mapToInt(GridAxis::nodes).reduce(1, Math::multiplyExact);
  }

  public Points points() {
    double[][] coordinates = new double[axes.size()][size()];
    int period = 1;
    for (int axis = 0; axis < axes.size(); axis++) {
      GridAxis along = axes.get(axis);
      for (int node = 0; node < coordinates[axis].length; node++) {
        int step = node / period % along.nodes;
        coordinates[axis][node] = along.origin + step * along.spacing;
      }
      period *= along.nodes;
    }
    return Points.of(coordinates);
  }
}
