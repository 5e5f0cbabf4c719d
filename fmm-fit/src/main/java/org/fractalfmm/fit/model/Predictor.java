package org.fractalfmm.fit.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.fit.algebra.Vectors;
import org.fractalfmm.fit.solver.WeightSums;
import org.fractalfmm.fit.work.SumsDone;

/**
 * A model's values at targets. Their error is relative to the spread of the fitted values, as the
 * residual is.
 */
public final class Predictor {
  /**
   * The share of the tolerance that is aimed at, so that a prediction at the samples keeps the
   * fit's residual.
   */
  private static final double AIM = 0.3;

  private final Fitted model;
  private final Points targets;
  private final Points variables;
  private final Derivatives derivatives;
  private final double tolerance;
  private final int stride;
  private final WeightSums sums;

  /** Plans the sums. The engine must have the model's kernel. */
  public Predictor(
      Fitted model, Points targets, Derivatives derivatives, double tolerance, Fmm fmm) {
    if (targets.dimension() != model.points().dimension()) {
      throw new BadInputException(
          "the model has %s coordinate(s), but the targets have %s"
              .formatted(model.points().dimension(), targets.dimension()));
    }
    this.model = model;
    this.targets = targets;
    this.derivatives = derivatives;
    this.tolerance = tolerance;
    variables = model.specification().variables(targets);
    stride = derivatives.outputs(targets.dimension());
    double weights =
        model.columns().stream()
            .mapToDouble(column -> Vectors.rootMeanSquare(column.weights()) / column.spread())
            .max()
            .orElseThrow();
    double uncancelled =
        WeightSums.uncancelled(
            model.specification().kernel(), model.images(model.points()), model.images(targets));
    Fmm tuned =
        fmm.transform(model.specification().transform())
            .gradient(derivatives == Derivatives.GRADIENT)
            .hessian(derivatives == Derivatives.HESSIAN)
            .rightHandSides(model.columns().size())
            .applies(1);
    sums =
        WeightSums.guessed(
            tuned, model.points(), targets, AIM * tolerance / (uncancelled * weights), tolerance);
  }

  /**
   * One array for each column, with each target's value and then any derivatives.
   *
   * @throws ToleranceException if even the best sums miss the tolerance
   */
  public List<double[]> results() {
    while (true) {
      List<double[]> results = sums.apply(model.weights());
      double error = 0;
      for (int i = 0; i < results.size(); i++) {
        error = Math.max(error, complete(model.columns().get(i), results.get(i)));
      }
      if (error <= AIM * tolerance || !sums.tighten(error / (AIM * tolerance))) {
        if (error > tolerance) {
          throw new ToleranceException(
              String.format(
                  Locale.ROOT,
                  "the prediction's error is %.1e, but the tolerance is %.1e: the model's weights cancel too far at these targets; loosen the tolerance, or keep the targets nearer the samples",
                  error,
                  tolerance));
        }
        return results;
      }
    }
  }

  public SumsDone done() {
    return sums.done();
  }

  /** Adds the polynomial to a column's sums, and returns their error as the tolerance counts it. */
  private double complete(Fitted.FittedColumn column, double[] results) {
    double relative = sums.error(column.weights(), results);
    double absolute = relative * Vectors.rootMeanSquare(values(results, 0));
    for (int target = 0; target < targets.size(); target++) {
      double[] outputs = polynomial(column.coefficients(), target);
      for (int output = 0; output < stride; output++) {
        results[target * stride + output] += outputs[output];
      }
    }
    // Far from the samples a model may outgrow their spread.
    double constant = column.coefficients().length == 0 ? 0 : column.coefficients()[0];
    double scale = Math.max(column.spread(), Vectors.rootMeanSquare(values(results, constant)));
    return Math.max(absolute / scale, stride > 1 ? relative : 0);
  }

  private double[] values(double[] results, double less) {
    return IntStream.range(0, targets.size())
        .mapToDouble(target -> results[target * stride] - less)
        .toArray();
  }

  /** The polynomial's value at a target, and any derivatives along the user's coordinates. */
  private double[] polynomial(double[] coefficients, int target) {
    int dimension = variables.dimension();
    double[] outputs = new double[derivatives.outputs(dimension)];
    Arrays.setAll(
        outputs,
        output ->
            model
                .drift()
                .value(coefficients, variables, target, Derivatives.axes(dimension, output)));
    return stride > 1 && model.specification().isGeographic()
        ? MatrixUtils.createRealMatrix(derivatives.chain(Transform.geographic(), targets, target))
            .operate(outputs)
        : outputs;
  }
}
