package org.fractalfmm.fit.model;

import java.util.List;
import org.fractalfmm.api.Points;
import org.fractalfmm.fit.drift.Drift;
import org.fractalfmm.fit.kriging.Covariance;
import org.fractalfmm.fit.kriging.Sites;
import org.fractalfmm.fit.kriging.Variances;
import org.fractalfmm.fit.neighbours.KdTree;
import org.fractalfmm.fit.work.Batches;

/**
 * All that a model is: s(y) = sum of K(y - x) w over its points x, plus a polynomial.
 *
 * @param sign that which makes the kernel a covariance. The weights include it, and the sill.
 * @param points the distinct samples, as the user gave them
 * @param nuggets the whole nugget of each
 * @param coordinateNames the columns that they came from, if any
 * @param valueNames likewise for the values
 */
public record Fitted(
    Specification specification,
    int sign,
    Points points,
    double[] nuggets,
    List<String> coordinateNames,
    List<String> valueNames,
    Drift drift,
    List<FittedColumn> columns,
    double tolerance,
    double residual,
    int iterations) {
  /**
   * The model of one column of values.
   *
   * @param spread what the tolerance is relative to
   */
  public record FittedColumn(double[] weights, double[] coefficients, double spread) {}

  public List<double[]> weights() {
    return columns.stream().map(FittedColumn::weights).toList();
  }

  /** Prepares the kriging variances. */
  public Variances variances(Batches batches) {
    KdTree tree = new KdTree(images(points));
    Covariance covariance =
        new Covariance(specification.kernel(), specification.name(), sign * specification.sill());
    return new Variances(
        covariance, drift.terms(), tree, new Sites(tree.axes(), tree.sorted(nuggets)), batches);
  }

  /** Places as the kernel sees them. */
  public Points images(Points places) {
    return specification.transform().apply(places, points);
  }
}
