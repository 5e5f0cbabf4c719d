package org.fractalfmm.engine.operators;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Interactions;
import org.fractalfmm.api.scheme.Interpolator;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;
import org.fractalfmm.numerics.Matrix;

/**
 * Measures a scheme's error at the pairs of some fans, through the scheme's own operators. Each
 * error is that of one term, relative to its magnitude.
 */
final class ErrorProbe {
  /**
   * Fans go through M2L in this many tasks, as larger batches share more of the operators' reading.
   */
  private static final int TASKS = 4;

  private final RealKernel real;
  private final ScaledKernel kernel;
  private final List<PairFan> fans;
  private final PairMagnitudes magnitudes;
  private final double[][] exact;

  /** The index of each fan's first pair. */
  private final int[] firsts;

  /** The fan that failed last, which is likely to fail the next order too. */
  private int hardest;

  ErrorProbe(RealKernel real, Band band, List<PairFan> fans) {
    this.real = real;
    this.fans = fans;
    kernel = new ScaledKernel(real, band.width());
    magnitudes = new PairMagnitudes(kernel, band, fans);
    exact = magnitudes.entries();
    firsts = new int[fans.size() + 1];
    Arrays.setAll(firsts, fan -> fan == 0 ? 0 : firsts[fan - 1] + fans.get(fan - 1).size());
  }

  PairMagnitudes magnitudes() {
    return magnitudes;
  }

  /** Whether a basis interpolates each source's field at its targets to within a limit. */
  boolean interpolates(Basis basis, double limit) {
    Interpolator interpolator = basis.interpolator();
    int size = basis.size();
    double[][] displacements = new double[real.dimension()][size];
    double[][] atNodes = new double[exact.length][size];
    double[] local = new double[exact.length * size];
    for (int tried = 0; tried < fans.size(); tried++, hardest = (hardest + 1) % fans.size()) {
      PairFan fan = fans.get(hardest);
      for (int axis = 0; axis < displacements.length; axis++) {
        for (int node = 0; node < size; node++) {
          displacements[axis][node] = basis.nodes()[axis][node] - fan.source()[axis];
        }
      }
      kernel.evaluate(displacements, size, atNodes);
      for (int entry = 0; entry < exact.length; entry++) {
        System.arraycopy(atNodes[entry], 0, local, entry * size, size);
      }
      double[][] values = new double[exact.length][fan.size()];
      interpolator.l2p(local, 0, fan.targets(), fan.size(), values);
      if (!(worst(differences(values, firsts[hardest], new double[] {1, 1})) <= limit)) {
        return false;
      }
    }
    return true;
  }

  /**
   * The worst error of another probe's kernel, times a factor for each quantity, in place of this.
   */
  double differenceFrom(ErrorProbe other, double[] factors) {
    return worst(differences(other.exact, 0, factors));
  }

  /** The errors of P2M, M2L and L2P together for charges of random sign, as [quantity][pair]. */
  double[][] translationErrors(M2lOperators m2l, Workers workers) {
    double[][] errors = new double[real.quantities()][firsts[fans.size()]];
    workers.forRanges(
        0,
        fans.size(),
        (fans.size() + TASKS - 1) / TASKS,
        (from, to) -> translate(m2l, from, to, errors));
    return errors;
  }

  /** The root mean square of errors, of the worse quantity, over that of the terms themselves. */
  double rootMeanSquare(double[][] errors) {
    double worst = 0;
    for (int q = 0; q < errors.length; q++) {
      double[] sizes = magnitudes.of(q);
      double[] absolute = errors[q].clone();
      Arrays.setAll(absolute, pair -> absolute[pair] * sizes[pair]);
      double error = Norms.of(absolute, 0, 1);
      worst =
          Math.max(
              worst,
              error == 0
                  ? 0
                  : error / Norms.of(sizes, 0, 1) * Math.sqrt(real.kernel().shape().charges()));
    }
    return worst;
  }

  /** The largest of some errors; NaN if any is. */
  static double worst(double[][] errors) {
    double worst = 0;
    for (double[] ofQuantity : errors) {
      for (double error : ofQuantity) {
        worst = Math.max(worst, error);
      }
    }
    return worst;
  }

  private double[][] differences(double[][] entries, int first, double[] factors) {
    double[][] errors = new double[real.quantities()][entries[0].length];
    for (int entry = 0; entry < exact.length; entry++) {
      int q = real.quantity(entry / real.columns());
      for (int i = 0; i < errors[q].length; i++) {
        addSquare(
            errors[q],
            i,
            factors[q] * entries[entry][i] - exact[entry][first + i],
            magnitudes.of(q)[first + i]);
      }
    }
    takeRoots(errors, 0, errors[0].length);
    return errors;
  }

  private void translate(M2lOperators m2l, int from, int to, double[][] errors) {
    Interpolator interpolator = m2l.basis().interpolator();
    Translation translation = m2l.translation();
    int count = to - from;
    int[] multipoleAt = Matrix.starts(count, real.columns() * m2l.basis().size());
    int[] localAt = Matrix.starts(count, real.rows() * m2l.basis().size());
    double[] multipoles = new double[count * real.columns() * m2l.basis().size()];
    double[][][] charges = new double[count][real.columns()][1];
    int[] offsets = new int[count];
    SplittableRandom random = new SplittableRandom(from);
    for (int i = 0; i < count; i++) {
      PairFan fan = fans.get(from + i);
      Arrays.setAll(charges[i], column -> new double[] {random.nextBoolean() ? 1 : -1});
      double[][] source = new double[real.dimension()][];
      Arrays.setAll(source, axis -> new double[] {fan.source()[axis]});
      interpolator.p2m(source, 1, charges[i], multipoles, multipoleAt[i]);
      offsets[i] = Arrays.binarySearch(m2l.offsets(), fan.code());
    }
    double[] packedMultipoles = new double[count * translation.packedMultipoleSize()];
    double[] packedLocals = new double[count * translation.packedLocalSize()];
    double[] locals = new double[count * real.rows() * m2l.basis().size()];
    int[] each = Matrix.starts(count, 1);
    translation.pack(
        count,
        multipoles,
        multipoleAt,
        packedMultipoles,
        Matrix.starts(count, translation.packedMultipoleSize()));
    translation.batch(new Interactions(each, each, offsets)).m2l(packedMultipoles, packedLocals);
    translation.unpack(
        count, packedLocals, Matrix.starts(count, translation.packedLocalSize()), locals, localAt);
    for (int i = 0; i < count; i++) {
      PairFan fan = fans.get(from + i);
      double[][] values = new double[real.rows()][fan.size()];
      interpolator.l2p(locals, localAt[i], fan.targets(), fan.size(), values);
      compare(values, m2l.units(), charges[i], firsts[from + i], errors);
    }
    takeRoots(errors, firsts[from], firsts[to]);
  }

  private void compare(
      double[][] values, double[] units, double[][] charge, int first, double[][] errors) {
    for (int row = 0; row < values.length; row++) {
      int q = real.quantity(row);
      for (int i = 0; i < values[row].length; i++) {
        double difference = units[q] * values[row][i];
        for (int column = 0; column < charge.length; column++) {
          difference -= exact[row * charge.length + column][first + i] * charge[column][0];
        }
        addSquare(errors[q], first + i, difference, magnitudes.of(q)[first + i]);
      }
    }
  }

  private static void addSquare(double[] sums, int at, double difference, double magnitude) {
    double relative = difference == 0 ? 0 : difference / magnitude;
    sums[at] += relative * relative;
  }

  /** From sums over all columns to the error for a unit charge. */
  private void takeRoots(double[][] squares, int from, int to) {
    for (double[] ofQuantity : squares) {
      for (int pair = from; pair < to; pair++) {
        ofQuantity[pair] = Math.sqrt(ofQuantity[pair] / real.columns());
      }
    }
  }
}
