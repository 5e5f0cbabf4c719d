package org.fractalfmm.fit.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fractalfmm.fit.algebra.Vectors;
import org.fractalfmm.fit.drift.DriftBasis;

/**
 * From a residual to weights that about fit it, and on which the whole drift vanishes.
 *
 * <p>The approximate inverse M knows only the terms that the kernel needs: further ones, estimated
 * in each small neighbourhood, would spoil it for a short range. They are taken out here, as M - M
 * P (P^T M P)^-1 P^T M.
 */
final class Preconditioner {
  private final UnaryOperator<double[]> inverse;
  private final DriftBasis drift;

  // The further terms p, made orthonormal in the product that M defines, and each M p.
  private final List<double[]> terms = new ArrayList<>();
  private final List<double[]> images = new ArrayList<>();

  /** Takes the number of the drift's first terms that the inverse knows. */
  Preconditioner(UnaryOperator<double[]> inverse, DriftBasis drift, int known) {
    this.inverse = inverse;
    this.drift = drift;
    for (double[] column : drift.columns().subList(known, drift.columns().size())) {
      double[] term = withoutFurtherTerms(column);
      double[] image = inverse.apply(term);
      double square = Vectors.dot(term, image);
      if (square > 0) {
        Vectors.scale(1 / Math.sqrt(square), term);
        Vectors.scale(1 / Math.sqrt(square), image);
        terms.add(term);
        images.add(image);
      }
    }
  }

  double[] apply(double[] residual) {
    double[] weights = inverse.apply(withoutFurtherTerms(residual));
    for (int i = 0; i < terms.size(); i++) {
      Vectors.addScaled(-Vectors.dot(terms.get(i), weights), images.get(i), weights);
    }
    drift.project(weights);
    return weights;
  }

  private double[] withoutFurtherTerms(double[] values) {
    double[] rest = values.clone();
    for (int i = 0; i < terms.size(); i++) {
      Vectors.addScaled(-Vectors.dot(images.get(i), rest), terms.get(i), rest);
    }
    return rest;
  }
}
