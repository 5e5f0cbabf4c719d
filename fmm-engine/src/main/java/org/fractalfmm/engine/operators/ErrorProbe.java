package org.fractalfmm.engine.operators;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Interpolator;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;

/** Measures a scheme's error at the pairs of some fans, through the scheme's own operators. */
final class ErrorProbe {
  // Each task of M2L reads all the operators, so there are few, and none is small.
  private static final int TASKS = 4;
  private static final int FEWEST_FANS = 16;

  private final RealKernel real;
  private final ScaledKernel kernel;
  private final List<ExactFan> fans;

  /** The fan that failed last, which is likely to fail the next order too. */
  private int hardest;

  ErrorProbe(RealKernel real, Band band, List<PairFan> fans) {
    this.real = real;
    kernel = new ScaledKernel(real, band.width());
    this.fans = ExactFan.of(fans, kernel, band);
  }

  List<ExactFan> fans() {
    return fans;
  }

  /** A quantity's largest magnitude; NaN if any is. */
  double largest(int quantity) {
    return Norms.worst(
        fans.stream().map(fan -> fan.magnitudes()[quantity]).toArray(double[][]::new));
  }

  /** Whether a basis interpolates each source's field at its targets to within a limit. */
  boolean interpolates(Basis basis, double limit) {
    Interpolator interpolator = basis.interpolator();

    for (int tried = 0; tried < fans.size(); tried++, hardest = (hardest + 1) % fans.size()) {
      ExactFan exact = fans.get(hardest);
      double[][] atNodes = kernel.entries(exact.fan().displacements(basis.nodes()));
      double[] local = Doubles.concat(ScaledKernel.field(atNodes, exact.charge()));
      if (!(Norms.worst(errors(exact, interpolator, local, 0, real.ones())) <= limit)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The worst error of another probe's kernel, times a factor for each quantity, in place of this.
   */
  double differenceFrom(ErrorProbe other, double[] factors) {
    double[] worst = new double[fans.size()];
    Arrays.setAll(
        worst, i -> Norms.worst(fans.get(i).errors(real, other.fans.get(i).values(), factors)));
    return Norms.worst(worst);
  }

  /** The errors of P2M, M2L and L2P together, as [fan][quantity][target]. */
  double[][][] translationErrors(M2lOperators m2l, Workers workers) {
    double[][][] errors = new double[fans.size()][][];
    int each = Math.max(FEWEST_FANS, (fans.size() + TASKS - 1) / TASKS);
    workers.forRanges(0, fans.size(), each, (from, to) -> translate(m2l, from, to - from, errors));
    return errors;
  }

  private void translate(M2lOperators m2l, int first, int count, double[][][] errors) {
    Interpolator interpolator = m2l.basis().interpolator();
    int multipoleSize = real.columns() * m2l.basis().size();
    int localSize = real.rows() * m2l.basis().size();
    double[] multipoles = new double[count * multipoleSize];
    int[] codes = new int[count];
    for (int i = 0; i < count; i++) {
      ExactFan exact = fans.get(first + i);
      interpolator.p2m(
          column(exact.fan().source()), 1, column(exact.charge()), multipoles, i * multipoleSize);
      codes[i] = exact.fan().code();
    }
    double[] locals = m2l.apply(codes, multipoles, localSize);
    for (int i = 0; i < count; i++) {
      errors[first + i] =
          errors(fans.get(first + i), interpolator, locals, i * localSize, m2l.units());
    }
  }

  private double[][] errors(
      ExactFan exact, Interpolator interpolator, double[] local, int at, double[] units) {
    double[][] targets = exact.fan().targets();
    double[][] values = new double[real.rows()][targets[0].length];
    interpolator.l2p(local, at, targets, targets[0].length, values);
    return exact.errors(real, values, units);
  }

  private static double[][] column(double[] values) {
    return Arrays.stream(values).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
  }
}
