package org.fractalfmm.engine.periodic;

import static org.fractalfmm.engine.cell.Triples.dot;
import static org.fractalfmm.engine.cell.Triples.length;
import static org.fractalfmm.engine.cell.Triples.plus;

import java.util.Arrays;
import java.util.List;
import org.fractalfmm.engine.cell.ReducedCell;

/** The smallest box with a cell's axes that holds some points, in fractional coordinates. */
record FractionalBox(ReducedCell cell, double[] low, double[] high) {
  /** Takes coordinates as [axis][point], of one or more sets. */
  static FractionalBox around(ReducedCell cell, List<double[][]> sets) {
    double[] low = new double[3];
    double[] high = new double[3];
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    for (double[][] points : sets) {
      for (int axis = 0; axis < 3; axis++) {
        for (int i = 0; i < points[0].length; i++) {
          double fraction = fraction(cell.dual(axis), points, i);
          low[axis] = fraction < low[axis] ? fraction : low[axis];
          high[axis] = fraction > high[axis] ? fraction : high[axis];
        }
      }
    }
    return new FractionalBox(cell, low, high);
  }

  static double fraction(double[] dual, double[][] points, int i) {
    return dual[0] * points[0][i] + dual[1] * points[1][i] + dual[2] * points[2][i];
  }

  /** A lower bound on the distance to a cube, from the planes that may part the two. */
  double gap(double[] centre, double width) {
    double[] nearest = new double[3];
    double gap = 0;
    for (int axis = 0; axis < cell.dimension(); axis++) {
      nearest[axis] = Math.max(low[axis], Math.min(high[axis], dot(centre, cell.dual(axis))));
      gap = Math.max(gap, gapAlong(cell.dual(axis), centre, width));
    }
    double[] away = plus(centre, -1, cell.cartesian(nearest));
    return length(away) > 0 ? Math.max(gap, gapAlong(away, centre, width)) : gap;
  }

  /** An upper bound on the distance between any of its points and any of a cube's. */
  double farthest(double[] centre, double width) {
    double distance = length(plus(centre, -1, middle())) + width * Math.sqrt(cell.dimension()) / 2;
    for (int axis = 0; axis < cell.dimension(); axis++) {
      distance += (high[axis] - low[axis]) / 2 * length(cell.axis(axis));
    }
    return distance;
  }

  private double gapAlong(double[] direction, double[] centre, double width) {
    double gap = Math.abs(dot(direction, centre) - dot(direction, middle()));
    for (int axis = 0; axis < cell.dimension(); axis++) {
      gap -=
          (high[axis] - low[axis]) / 2 * Math.abs(dot(direction, cell.axis(axis)))
              + width / 2 * Math.abs(direction[axis]);
    }
    return gap / length(direction);
  }

  private double[] middle() {
    return cell.cartesian((low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2);
  }
}
