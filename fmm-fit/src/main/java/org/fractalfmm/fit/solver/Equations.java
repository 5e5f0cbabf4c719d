package org.fractalfmm.fit.solver;

import java.util.Arrays;
import org.fractalfmm.api.Points;
import org.fractalfmm.fit.drift.DriftBasis;
import org.fractalfmm.fit.drift.Monomials;
import org.fractalfmm.fit.kriging.Covariance;
import org.fractalfmm.fit.kriging.Sites;
import org.fractalfmm.fit.neighbours.KdTree;

/**
 * (factor K + nuggets) w + P c = values, with P^T w = 0, where P holds the drift's terms at the
 * samples.
 *
 * <p>The nuggets are raised by a ridge, which is the rounding that weights of 1 cause in their
 * sums. It leaves the residual ridge w, no more than rounding would. But samples that nearly
 * coincide no longer get huge weights, whose rounding would spoil the whole model, for the sake of
 * a misfit that the tolerance allows.
 *
 * @param needed the drift's first terms, without which the kernel is no covariance
 * @param sites in the tree's order, as all vectors are; their nuggets include the ridge
 * @param uncancelled the typical size of factor K w, for weights of 1 with random signs
 */
public record Equations(
    Covariance covariance,
    KdTree tree,
    Points points,
    Sites sites,
    DriftBasis drift,
    Monomials needed,
    double uncancelled) {
  /** Direct sums of cubic's weights were off by 8e-16 of what they would be uncancelled. */
  private static final double ROUNDING = 0x1p-50;

  /** The equations for points and nuggets in a tree's order. */
  public static Equations of(
      Covariance covariance,
      KdTree tree,
      Points points,
      double[] nuggets,
      DriftBasis drift,
      Monomials needed) {
    double uncancelled =
        Math.abs(covariance.factor()) * WeightSums.uncancelled(covariance.kernel(), points, points);
    double[] raised =
        Arrays.stream(nuggets).map(nugget -> nugget + ROUNDING * uncancelled).toArray();
    return new Equations(
        covariance, tree, points, new Sites(tree.axes(), raised), drift, needed, uncancelled);
  }

  double ridge() {
    return ROUNDING * uncancelled;
  }

  /** The left side without its polynomial, given the weights and their sums K w. */
  double[] product(double[] weights, double[] sums) {
    double[] product = new double[weights.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = covariance.factor() * sums[i] + sites.nuggets()[i] * weights[i];
    }
    return product;
  }
}
