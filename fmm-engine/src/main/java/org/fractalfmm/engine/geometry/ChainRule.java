package org.fractalfmm.engine.geometry;

import java.util.Arrays;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.Workers;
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
  private final @Nullable Points targets;
  private final Workers workers;
  private final int parts;
  private final int rows;
  private final int imageAxes;
  private final int givenAxes;

  public ChainRule(SumRequest sum, RealKernel kernel) {
    transform = sum.settings().transform();
    targets =
        kernel.gradient() && !transform.equals(Transform.identity()) ? sum.givenTargets() : null;
    workers = sum.settings().workers();
    parts = kernel.kernel().shape().parts();
    rows = kernel.rows();
    imageAxes = kernel.dimension();
    givenAxes = targets == null ? imageAxes : targets.dimension();
  }

  /** The doubles in one target's result, as the user gets it. */
  public int resultSize() {
    return givenAxes == imageAxes ? rows : rows / (1 + imageAxes) * (1 + givenAxes);
  }

  /** Changes all targets' results in place. */
  public void apply(double[] results) {
    workers.forRanges(
        0,
        targets == null ? 0 : targets.size(),
        TARGETS_A_TASK,
        (from, to) -> {
          for (int target = from; target < to; target++) {
            apply(target, results, target * rows);
          }
        });
  }

  /** Changes one target's result in place, which begins at an index. */
  public void apply(int target, double[] results, int at) {
    if (targets == null) {
      return;
    }
    double[] jacobian = transform.jacobian(targets, target);
    double[] slopes = new double[imageAxes];
    for (int value = 0; value < rows / (1 + imageAxes); value++) {
      int first = at + value / parts * parts * (1 + imageAxes) + value % parts + parts;
      Arrays.fill(slopes, 0);
      for (int i = 0; i < jacobian.length; i++) {
        slopes[i % givenAxes] += jacobian[i] * results[first + i / givenAxes * parts];
      }
      for (int axis = 0; axis < imageAxes; axis++) {
        results[first + axis * parts] = slopes[axis];
      }
    }
  }

  /** The most by which a target's gradient can grow: the Frobenius norm of its Jacobian. */
  public double stretch(int target) {
    return targets == null ? 1 : Norms.of(transform.jacobian(targets, target), 0, 1);
  }

  /** Results without the rows to spare. */
  public double[] narrowed(double[] results) {
    return regrouped(results, imageAxes, givenAxes);
  }

  /** The inverse of {@link #narrowed}. */
  public double[] widened(double[] results) {
    return regrouped(results, givenAxes, imageAxes);
  }

  private double[] regrouped(double[] results, int fromAxes, int toAxes) {
    if (fromAxes == toAxes) {
      return results;
    }
    int from = parts * (1 + fromAxes);
    int to = parts * (1 + toAxes);
    double[] regrouped = new double[results.length / from * to];
    for (int group = 0; group < results.length / from; group++) {
      System.arraycopy(results, group * from, regrouped, group * to, Math.min(from, to));
    }
    return regrouped;
  }
}
