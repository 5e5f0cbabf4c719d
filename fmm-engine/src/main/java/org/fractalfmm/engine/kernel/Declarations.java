package org.fractalfmm.engine.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;

/** Checks what a kernel declares against its scalar method, at the scales of one problem. */
public final class Declarations {
  private static final int PAIRS = 64;

  /** Well above rounding, also in a phase of thousands of radians. */
  private static final double AGREEMENT = 1e-10;

  private Declarations() {}

  /**
   * Tests parity, homogeneity, the block form and the formulas for derivatives at distances from
   * narrowest to widest, and the support just beyond its end.
   *
   * @throws BadInputException if one of them does not hold
   */
  public static void check(
      RealKernel real, String name, double narrowest, double widest, double tolerance) {
    Kernel kernel = real.kernel();
    PairEvaluator single = new PairEvaluator(real);
    BlockEvaluator block = new BlockEvaluator(real, PAIRS);
    double[][] d = block.displacements();
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < PAIRS; i++) {
      double share = i / (PAIRS - 1.0);
      double size = Math.pow(widest, share) * Math.pow(narrowest, 1 - share);
      for (int axis = 0; axis < real.dimension(); axis++) {
        d[axis][i] = size * random.nextDouble(0.2, 1) * (random.nextBoolean() ? 1 : -1);
      }
    }
    checkSupport(real, d, name);
    checkFormulas(real, d, name, tolerance);
    block.evaluate(PAIRS);
    int entries = kernel.shape().entries();
    double[][] values = new double[PAIRS][];
    Arrays.setAll(values, i -> single.at(d[0][i], d[1][i], d[2][i]).clone());
    for (int i = 0; i < PAIRS; i++) {
      int pair = i;
      double[] place = {d[0][i], d[1][i], d[2][i]};
      // Neighbours give the scale, since a kernel may pass through zero.
      double[] neighbour = values[Math.max(0, i - 2)];
      for (int q = 0; q < real.quantities(); q++) {
        require(
            agree(
                values[i],
                neighbour,
                real.firstPlane(q),
                real.firstPlane(q + 1),
                plane -> block.planes()[plane][pair]),
            name,
            "has a block form that differs from its scalar form",
            place);
      }
      if (real.mirrored()) {
        double[] swapped = single.at(-d[0][i], -d[1][i], -d[2][i]);
        int sign = real.terms().get(0).mirror();
        require(
            agree(values[i], neighbour, 0, entries, e -> sign * swapped[e]),
            name,
            "declares the parity " + kernel.parity() + ", which does not hold",
            place);
      }
      if (kernel.homogeneity().isPresent()) {
        double degree = kernel.homogeneity().getAsDouble();
        double[] halved = single.at(d[0][i] / 2, d[1][i] / 2, d[2][i] / 2);
        require(
            agree(values[i], neighbour, 0, entries, e -> Math.pow(2, degree) * halved[e]),
            name,
            "declares homogeneity of degree " + degree + ", which does not hold",
            place);
      }
    }
  }

  private static void checkFormulas(RealKernel real, double[][] d, String name, double tolerance) {
    for (int order = 1; order <= real.derivatives().order() - real.differences(); order++) {
      String fault =
          "has a formula for its %s derivatives that disagrees with differences"
              .formatted(order == 1 ? "first" : "second");
      new Formulas(real, tolerance)
          .refutation(order, d)
          .ifPresent(i -> require(false, name, fault, new double[] {d[0][i], d[1][i], d[2][i]}));
    }
  }

  /** Values at the ends of the range of doubles are not judged. */
  private static boolean agree(
      double[] expected, double[] neighbour, int from, int to, IntToDoubleFunction actual) {
    double size = 0;
    double difference = 0;
    for (int e = from; e < to; e++) {
      size = Math.max(size, Math.max(Math.abs(expected[e]), 1e-3 * Math.abs(neighbour[e])));
      difference = Math.max(difference, Math.abs(expected[e] - actual.applyAsDouble(e)));
    }
    return !(size < 1e290) || difference <= AGREEMENT * size + 1e-200;
  }

  /** In the directions of some displacements, and in those where the kernel reaches farthest. */
  private static void checkSupport(RealKernel real, double[][] displacements, String name) {
    Kernel kernel = real.kernel();
    double support = kernel.support();
    if (!(support > 0)) {
      throw new BadInputException(
          "the kernel %s declares the support %s, which must be positive".formatted(name, support));
    }
    if (support >= Double.MAX_VALUE / 4) {
      return;
    }
    List<double[]> directions = new ArrayList<>();
    for (int i = 0; i < PAIRS; i++) {
      directions.add(new double[] {displacements[0][i], displacements[1][i], displacements[2][i]});
    }
    Ridges.onCube(real, support / 2).forEach(ridge -> directions.add(Arrays.copyOf(ridge, 3)));
    double[] entries = new double[kernel.shape().entries()];
    for (int i = 0; i < directions.size(); i++) {
      double[] d = directions.get(i);
      double length = RadialKernel.distance(d[0], d[1], d[2]);
      double beyond = support * (1 + Math.scalb(1.0, -Math.min(i, PAIRS - 1) / 2));
      Arrays.setAll(d, axis -> d[axis] / length * beyond);
      kernel.value(d[0], d[1], d[2], entries);
      require(
          Arrays.stream(entries).allMatch(entry -> entry == 0),
          name,
          "declares the support " + support + ", which does not hold",
          d);
    }
  }

  private static void require(boolean holds, String name, String fault, double[] d) {
    if (!holds) {
      throw new BadInputException(
          "the kernel %s %s at d = (%s, %s, %s)".formatted(name, fault, d[0], d[1], d[2]));
    }
  }
}
