package org.fractalfmm.fit.solver;

import org.fractalfmm.fit.algebra.Vectors;

/**
 * Preconditioned conjugate gradients for one column of values, a step at a time, so that columns
 * can share their sums. Their residuals rise and fall, so the answer is the combination of the
 * iterates that minimal residual smoothing gives (Zhou and Walker, 1994).
 */
final class ConjugateGradients {
  private final Equations equations;
  private final Preconditioner preconditioner;
  private final double[] values;
  private final Iterate current;
  private final Iterate smoothed;

  /** The residual times its preconditioned form. */
  private double energy;

  private double[] direction;

  /**
   * Weights with what follows from them.
   *
   * @param sums K times the weights
   */
  private record Iterate(double[] weights, double[] sums, double[] residual) {
    Iterate copy() {
      return new Iterate(weights.clone(), sums.clone(), residual.clone());
    }

    /** Moves to the place on the line through another where the residual is least. */
    void approach(Iterate other) {
      double along = 0;
      double square = 0;
      for (int i = 0; i < residual.length; i++) {
        double change = other.residual[i] - residual[i];
        along -= residual[i] * change;
        square += change * change;
      }
      double share = square > 0 ? along / square : 0;
      for (int i = 0; i < residual.length; i++) {
        weights[i] += share * (other.weights[i] - weights[i]);
        sums[i] += share * (other.sums[i] - sums[i]);
        residual[i] += share * (other.residual[i] - residual[i]);
      }
    }
  }

  /** Starts from some weights and their sums, which it keeps. */
  ConjugateGradients(
      Equations equations,
      Preconditioner preconditioner,
      double[] values,
      double[] weights,
      double[] sums) {
    this.equations = equations;
    this.preconditioner = preconditioner;
    this.values = values;
    double[] residual = values.clone();
    Vectors.addScaled(-1, equations.product(weights, sums), residual);
    equations.drift().project(residual);
    current = new Iterate(weights, sums, residual);
    smoothed = current.copy();
    direction = preconditioner.apply(residual);
    energy = Vectors.dot(residual, direction);
  }

  /** The weights whose sums the next step needs. */
  double[] direction() {
    return direction;
  }

  /**
   * Takes a step, unless the matrix or the sums' errors leave no descent; it then returns false.
   */
  boolean step(double[] sums) {
    double[] product = equations.product(direction, sums);
    equations.drift().project(product);
    double length = energy / Vectors.dot(direction, product);
    if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
      return false;
    }
    Vectors.addScaled(length, direction, current.weights);
    Vectors.addScaled(length, sums, current.sums);
    Vectors.addScaled(-length, product, current.residual);
    smoothed.approach(current);
    double[] next = preconditioner.apply(current.residual);
    // Polak and Ribiere's form, which bears sums that are not quite symmetric.
    double carried = -length * Vectors.dot(next, product) / energy;
    energy = Vectors.dot(current.residual, next);
    Vectors.addScaled(carried, direction, next);
    direction = next;
    return true;
  }

  double[] weights() {
    return smoothed.weights;
  }

  double[] sums() {
    return smoothed.sums;
  }

  /** The root mean square of the residual without the ridge, as far as the sums are right. */
  double residual() {
    double squares = 0;
    for (int i = 0; i < values.length; i++) {
      double residual = smoothed.residual[i] + equations.ridge() * smoothed.weights[i];
      squares += residual * residual;
    }
    return Math.sqrt(squares / values.length);
  }

  /** The part of that which the ridge leaves. */
  double floor() {
    return equations.ridge() * Vectors.norm(weights()) / Math.sqrt(values.length);
  }

  /** What the polynomial must supply. */
  double[] remainder() {
    double[] remainder = values.clone();
    Vectors.addScaled(-1, equations.product(weights(), sums()), remainder);
    Vectors.addScaled(equations.ridge(), weights(), remainder);
    return remainder;
  }

  /** Begins anew from the same weights, with better sums for them or a better preconditioner. */
  ConjugateGradients restarted(double[] sums, Preconditioner better) {
    return new ConjugateGradients(equations, better, values, weights(), sums);
  }
}
