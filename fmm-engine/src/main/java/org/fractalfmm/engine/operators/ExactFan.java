package org.fractalfmm.engine.operators;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
  /** The kernel is evaluated for all the fans together, as each has few pairs. */
  static List<ExactFan> of(List<PairFan> fans, ScaledKernel kernel, Band band) {
    List<double[][]> each = fans.stream().map(fan -> fan.displacements(fan.targets())).toList();
    double[][] all = new double[each.get(0).length][];
    Arrays.setAll(
        all, axis -> Doubles.concat(each.stream().map(d -> d[axis]).toArray(double[][]::new)));
    double[][] entries = kernel.entries(all);
    double[][] magnitudes = kernel.magnitudes(all);
    double[][] sizes = kernel.sizes(all, magnitudes, band.floors());
    List<ExactFan> exact = new ArrayList<>();
    int end = 0;
    for (PairFan fan : fans) {
      int start = end;
      end += fan.targets()[0].length;
      double[] charge = charge(fan, kernel.columns());
      double[][] values = ScaledKernel.field(part(entries, start, end), charge);
      exact.add(
          new ExactFan(fan, charge, values, part(magnitudes, start, end), part(sizes, start, end)));
    }
    return exact;
  }

  private static double[] charge(PairFan fan, int columns) {
    long seed = Arrays.hashCode(fan.source()) + (long) fan.code();
    SplittableRandom draws = new SplittableRandom(seed);
    double[] random = new double[columns];
    Arrays.setAll(random, i -> draws.nextDouble(-1, 1));
    double length = Norms.of(random, 0, 1);
    Arrays.setAll(random, i -> random[i] / length);
    return random;
  }

  private static double[][] part(double[][] rows, int start, int end) {
    double[][] part = new double[rows.length][];
    Arrays.setAll(part, row -> Arrays.copyOfRange(rows[row], start, end));
    return part;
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
