package org.fractalfmm.fit.file;

import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.fit.algebra.Vectors;
import org.fractalfmm.fit.model.Fitted;

/**
 * A kernel's values at some pairs of a model's points. A spec is only a name, and by these a model
 * knows whether it still names the kernel that was fitted.
 */
final class KernelProbe {
  static final int PAIRS = 32;

  /** Another JDK or a rewritten formula may change the last digits. */
  private static final double ALIKE = 1e-11;

  private KernelProbe() {}

  /**
   * Pair k is the displacement from the first point to the last or one between, shrunk by 2^-(k /
   * 2).
   */
  static double[] values(Fitted model) {
    Points images = model.images(model.points());
    double[] values = new double[PAIRS];
    double[] d = new double[3];
    double[] entry = new double[1];
    for (int pair = 0; pair < PAIRS; pair++) {
      int other = (images.size() - 1) / (1 + pair % 2);
      for (int axis = 0; axis < images.dimension(); axis++) {
        d[axis] =
            Math.scalb(images.coordinate(other, axis) - images.coordinate(0, axis), -(pair / 2));
      }
      model.specification().kernel().value(d[0], d[1], d[2], entry);
      values[pair] = entry[0];
    }
    return values;
  }

  static boolean matches(Fitted model, double[] stored) {
    if (!model.specification().kernel().shape().equals(Shape.SCALAR)) {
      return false;
    }
    double[] now = values(model);
    double size = Vectors.rootMeanSquare(stored);
    return IntStream.range(0, PAIRS).allMatch(i -> Math.abs(now[i] - stored[i]) <= ALIKE * size);
  }
}
