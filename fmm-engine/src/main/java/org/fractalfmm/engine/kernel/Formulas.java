package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.RadialKernel;

/**
 * Tests a kernel's formulas for derivatives against differences of the order below. The check of a
 * sum uses the same formulas, so nothing else would see a wrong one. Differences judge only where
 * two steps agree, which they do not at a kink or in noise.
 */
final class Formulas {
  /** In distances: from one that suits a flat kernel to one that suits thousands of radians. */
  private static final double[] STEPS = {1e-2, 1.3e-3, 1.7e-4, 2.3e-5};

  /** The relative agreement of two steps from which on they judge. */
  private static final double SETTLED = 1e-4;

  /** Noise makes two steps agree on a wrong slope at about one pair in a hundred. */
  private static final int WITNESSES = 4;

  private final PairEvaluator evaluator;
  private final int entries;
  private final int dimension;
  private final double tolerance;

  Formulas(RealKernel real, double tolerance) {
    evaluator = new PairEvaluator(real);
    entries = real.kernel().shape().entries();
    dimension = real.dimension();
    this.tolerance = tolerance;
  }

  /** A displacement, of some given as [axis][pair], at which the formula of an order is wrong. */
  OptionalInt refutation(int order, double[][] d) {
    return IntStream.range(0, d[0].length)
        .filter(i -> refuted(order, new double[] {d[0][i], d[1][i], d[2][i]}, i % dimension))
        .skip(WITNESSES - 1)
        .findFirst();
  }

  private boolean refuted(int order, double[] d, int axis) {
    double[] planes = evaluator.at(d[0], d[1], d[2]).clone();
    int[] below = planes(order, -1);
    double[] formula = select(planes, planes(order, axis));
    double rounding = 16 * Math.ulp(Norms.largest(select(planes, below), 0, 1));
    double length = RadialKernel.distance(d[0], d[1], d[2]);
    double[] longer = differences(d, axis, STEPS[0] * length, below);
    boolean settled = false;
    for (int i = 1; i < STEPS.length; i++) {
      double step = STEPS[i] * length;
      double[] shorter = differences(d, axis, step, below);
      double size = Norms.largest(shorter, 0, 1);
      double doubt = distance(longer, shorter) + rounding / step + 1e-200;
      if (doubt < SETTLED * size && size < 1e290) {
        if (distance(formula, shorter) <= 10 * doubt + tolerance * size) {
          return false;
        }
        settled = true;
      }
      longer = shorter;
    }
    return settled;
  }

  /**
   * The planes of the order below the given one, differentiated along an axis unless that is -1.
   */
  private int[] planes(int order, int axis) {
    int[] planes = new int[entries * (order == 1 ? 1 : dimension)];
    for (int i = 0; i < planes.length; i++) {
      int other = order == 1 ? -1 : i / entries;
      int[] axes = IntStream.of(other, axis).filter(a -> a >= 0).sorted().toArray();
      int output = 0;
      while (!Arrays.equals(Derivatives.axes(3, output), axes)) {
        output++;
      }
      planes[i] = output * entries + i % entries;
    }
    return planes;
  }

  /** Central, of fourth order. */
  private double[] differences(double[] d, int axis, double step, int[] planes) {
    double[] slopes = new double[planes.length];
    for (int k : new int[] {-2, -1, 1, 2}) {
      double[] moved = d.clone();
      moved[axis] += k * step;
      double[] values = evaluator.at(moved[0], moved[1], moved[2]);
      for (int i = 0; i < planes.length; i++) {
        slopes[i] += (Math.abs(k) == 1 ? 8.0 * k : -0.5 * k) / 12 * values[planes[i]] / step;
      }
    }
    return slopes;
  }

  private static double[] select(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }

  private static double distance(double[] a, double[] b) {
    return Norms.worst(
        IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).toArray());
  }
}
