package org.fractalfmm.fit.drift;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;

/** The polynomials of a model: sums of monomials of (point - centre) / scale. */
public record Drift(Monomials terms, double[] centre, double scale) {
  /** The drift whose variables lie between -1 and 1 at some points. */
  public static Drift around(Points points, Monomials terms) {
    double[] centre = new double[points.dimension()];
    double scale = 0;
    for (int axis = 0; axis < centre.length; axis++) {
      int along = axis;
      DoubleSummaryStatistics range =
          IntStream.range(0, points.size())
              .mapToDouble(i -> points.coordinate(i, along))
              .summaryStatistics();
      centre[axis] = range.getMin() / 2 + range.getMax() / 2;
      scale = Math.max(scale, range.getMax() / 2 - range.getMin() / 2);
    }
    return new Drift(terms, centre, scale > 0 ? scale : 1);
  }

  /** A term's values at all the points. */
  public double[] column(int term, Points points) {
    double[] place = new double[centre.length];
    double[] column = new double[points.size()];
    Arrays.setAll(column, i -> terms.value(term, scaled(points, i, place)));
    return column;
  }

  /** A polynomial's value at a point, or its derivative along some axes. */
  public double value(double[] coefficients, Points points, int point, int... axes) {
    double[] place = scaled(points, point, new double[centre.length]);
    double sum = 0;
    // The constant comes last, as it may dwarf the others.
    for (int term = terms.size() - 1; term >= 0; term--) {
      sum += coefficients[term] * terms.value(term, place, axes);
    }
    return sum / Math.pow(scale, axes.length);
  }

  private double[] scaled(Points points, int point, double[] place) {
    for (int axis = 0; axis < centre.length; axis++) {
      place[axis] = (points.coordinate(point, axis) - centre[axis]) / scale;
    }
    return place;
  }
}
