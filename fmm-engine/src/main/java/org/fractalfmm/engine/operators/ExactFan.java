package org.fractalfmm.engine.operators;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;

/**
 * The true field of a fan's source, against which a scheme's is judged.
 *
 * @param charge of length 1, and random, so that it tries all of a matrix's columns at once
 * @param values [row][target]
 * @param magnitudes [quantity][target]
 * @param sizes those magnitudes, raised to the floors: what errors are relative to
 */
record ExactFan(
    PairFan fan, double[] charge, double[][] values, double[][] magnitudes, double[][] sizes) {
  static ExactFan of(PairFan fan, ScaledKernel kernel, Band band) {
    long seed = Arrays.hashCode(fan.source()) + (long) fan.code();
    double[] random = new SplittableRandom(seed).doubles(kernel.columns(), -1, 1).toArray();
    double length = Norms.of(random, 0, 1);
    double[] charge = Arrays.stream(random).map(q -> q / length).toArray();
    double[][] displacements = fan.displacements(fan.targets());
    double[][] magnitudes = kernel.magnitudes(displacements);
    double[][] sizes = kernel.magnitudesAroundZeros(displacements);
    for (int q = 0; q < sizes.length; q++) {
      for (int i = 0; i < sizes[q].length; i++) {
        sizes[q][i] = Math.max(Math.max(sizes[q][i], magnitudes[q][i]), band.floors().get(q));
      }
    }
    return new ExactFan(fan, charge, kernel.field(displacements, charge), magnitudes, sizes);
  }

  /**
   * As [quantity][target], the errors of other values, times a factor for each quantity, over the
   * sizes.
   */
  double[][] errors(RealKernel kernel, double[][] others, double[] factors) {
    double[][] errors = new double[sizes.length][values[0].length];
    for (int row = 0; row < values.length; row++) {
      int q = kernel.quantity(row);
      for (int i = 0; i < values[row].length; i++) {
        double difference = factors[q] * others[row][i] - values[row][i];
        double relative = difference == 0 ? 0 : difference / sizes[q][i];
        errors[q][i] = Math.sqrt(errors[q][i] * errors[q][i] + relative * relative);
      }
    }
    return errors;
  }
}
