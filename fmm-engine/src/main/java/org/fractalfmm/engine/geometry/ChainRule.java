package org.fractalfmm.engine.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.settings.SumRequest;
import org.jspecify.annotations.Nullable;

/**
 * Turns derivatives along the transform's images into those along the user's own coordinates. On
 * the globe those are fewer. Until a result is {@link #narrowed}, it keeps the kernel's rows, with
 * zeros in those to spare.
 */
public final class ChainRule {
  private static final int TARGETS_A_TASK = 1 << 14;

  private final Transform transform;
  private final Derivatives derivatives;
  private final @Nullable Points targets;
  private final Workers workers;
  private final int parts;
  private final int rows;
  private final int outputs;

  /** For each of the user's outputs, the kernel's whose place it takes. */
  private final int[] places;

  public ChainRule(SumRequest sum, RealKernel kernel) {
    transform = sum.settings().transform();
    derivatives = kernel.derivatives();
    targets =
        kernel.differentiated() && !transform.equals(Transform.identity())
            ? sum.givenTargets()
            : null;
    workers = sum.settings().workers();
    parts = kernel.kernel().shape().parts();
    rows = kernel.rows();
    outputs = kernel.outputs();
    int given = targets == null ? kernel.dimension() : targets.dimension();
    places =
        IntStream.range(0, derivatives.outputs(given))
            .map(
                output -> given == kernel.dimension() ? output : Derivatives.inSpace(given, output))
            .toArray();
  }

  /** The doubles in one target's result, as the user gets it. */
  public int resultSize() {
    return rows / outputs * places.length;
  }

  /** Changes all targets' results in place. */
  public void apply(double[] results) {
    applyToAll(results, false);
  }

  /** Likewise by the transposed map, for weights on the results that have been {@link #widened}. */
  public void applyTransposed(double[] weights) {
    applyToAll(weights, true);
  }

  /** Changes one target's result in place. */
  public void apply(int target, double[] result) {
    if (targets != null) {
      multiply(derivatives.chain(transform, targets, target), false, result, 0);
    }
  }

  private void applyToAll(double[] results, boolean transposed) {
    Points points = targets;
    if (points == null) {
      return;
    }
    boolean varies = transform.equals(Transform.geographic());
    workers.forRanges(
        0,
        points.size(),
        TARGETS_A_TASK,
        (from, to) -> {
          double[][] first = derivatives.chain(transform, points, from);
          for (int target = from; target < to; target++) {
            multiply(
                varies ? derivatives.chain(transform, points, target) : first,
                transposed,
                results,
                target * rows);
          }
        });
  }

  private void multiply(double[][] matrix, boolean transposed, double[] results, int at) {
    double[] changed = new double[outputs];
    for (int value = 0; value < rows / outputs; value++) {
      int first = at + value / parts * parts * outputs + value % parts;
      Arrays.fill(changed, 0);
      for (int row = 0; row < places.length; row++) {
        for (int column = 0; column < outputs; column++) {
          double entry = matrix[row][column];
          changed[transposed ? column : places[row]] +=
              entry == 0 ? 0 : entry * results[first + (transposed ? places[row] : column) * parts];
        }
      }
      for (int output = 0; output < outputs; output++) {
        results[first + output * parts] = changed[output];
      }
    }
  }

  /**
   * The most by which a target's derivatives of an order can grow: a power of the Frobenius norm of
   * its Jacobian.
   */
  public double stretch(int target, int order) {
    return targets == null
        ? 1
        : Math.pow(Norms.of(transform.jacobian(targets, target), 0, 1), order);
  }

  /** Results without the rows to spare. */
  public double[] narrowed(double[] results) {
    if (places.length == outputs) {
      return results;
    }
    double[] narrow = new double[results.length / outputs * places.length];
    Arrays.setAll(narrow, at -> results[wide(at)]);
    return narrow;
  }

  /** The inverse of {@link #narrowed}. */
  public double[] widened(double[] results) {
    if (places.length == outputs) {
      return results;
    }
    double[] wide = new double[results.length / places.length * outputs];
    for (int at = 0; at < results.length; at++) {
      wide[wide(at)] = results[at];
    }
    return wide;
  }

  private int wide(int narrow) {
    int number = narrow / parts;
    return (number / places.length * outputs + places[number % places.length]) * parts
        + narrow % parts;
  }
}
