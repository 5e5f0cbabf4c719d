package org.fractalfmm.engine.operators;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.api.scheme.Interactions;
import org.fractalfmm.api.scheme.Interpolator;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.numerics.Matrix;
import org.fractalfmm.tree.Offsets;

/**
 * Measures a scheme's error on samples, through the scheme's own operators, with charges of random
 * sign. Errors are the root mean square for an entry of the scaled kernel, of the worse quantity.
 */
public final class ErrorProbe {
  private static final int POINTS = CellPairSample.POINTS;

  /** Samples between looks at the error so far. */
  private static final int ROUND = 32;

  private static final int PAIRS_A_BLOCK = 512;

  private final RealKernel real;
  private final CellKernel kernel;
  private final List<CellPairSample> samples;
  private final double[][][] charges;
  private final double[][][] exact;
  private final Workers workers;

  public ErrorProbe(
      RealKernel real, CellKernel kernel, List<CellPairSample> samples, Workers workers) {
    this.workers = workers;
    this.real = real;
    this.kernel = kernel;
    this.samples = samples;
    SplittableRandom random = new SplittableRandom(1);
    charges = new double[samples.size()][kernel.columns()][POINTS];
    exact = new double[samples.size()][][];
    for (int s = 0; s < samples.size(); s++) {
      for (double[] field : charges[s]) {
        Arrays.setAll(field, i -> random.nextBoolean() ? 1 : -1);
      }
      CellPairSample sample = samples.get(s);
      exact[s] = sum(sample, sample.targets(), sample.sources(), charges[s]);
    }
  }

  /** The error of interpolation alone. It stops early, with a lower bound, once above the limit. */
  double interpolationError(Basis basis, double limit) {
    double[] total = new double[real.quantities()];
    for (int done = 0; done < samples.size() && error(total) <= limit; ) {
      int first = done;
      double[][] squares =
          new double[Math.min(done == 0 ? ROUND / 8 : ROUND, samples.size() - done)][total.length];
      workers.run(
          squares.length,
          () -> {
            Interpolator interpolator = basis.interpolator();
            return i -> interpolate(first + i, basis, interpolator, squares[i]);
          });
      for (double[] part : squares) {
        Arrays.setAll(total, q -> total[q] + part[q]);
      }
      done += squares.length;
    }
    return error(total);
  }

  private void interpolate(int s, Basis basis, Interpolator interpolator, double[] squares) {
    int size = basis.size();
    CellPairSample sample = samples.get(s);
    if (sample.kind() != CellPairSample.Kind.X) {
      double[] multipole = new double[kernel.columns() * size];
      interpolator.p2m(sample.sources(), POINTS, charges[s], multipole, 0);
      double[][] fields = new double[kernel.columns()][];
      Arrays.setAll(
          fields, field -> Arrays.copyOfRange(multipole, field * size, (field + 1) * size));
      tally(sum(sample, sample.targets(), basis.nodes(), fields), exact[s], squares);
    }
    if (sample.kind() != CellPairSample.Kind.W) {
      double[][] fields = sum(sample, basis.nodes(), sample.sources(), charges[s]);
      double[] local = new double[kernel.rows() * size];
      for (int field = 0; field < fields.length; field++) {
        System.arraycopy(fields[field], 0, local, field * size, size);
      }
      double[][] values = new double[kernel.rows()][POINTS];
      interpolator.l2p(local, 0, sample.targets(), POINTS, values);
      tally(values, exact[s], squares);
    }
  }

  /** The error of P2M, M2L and L2P together. The codes are the translation's offsets, in order. */
  double translationError(Basis basis, Translation translation, int[] codes) {
    Interpolator interpolator = basis.interpolator();
    int count = samples.size();
    int[] each = Matrix.starts(count, 1);
    int[] multipoleAt = Matrix.starts(count, kernel.columns() * basis.size());
    int[] localAt = Matrix.starts(count, kernel.rows() * basis.size());
    double[] multipoles = new double[count * kernel.columns() * basis.size()];
    int[] offsets = new int[count];
    for (int s = 0; s < count; s++) {
      interpolator.p2m(samples.get(s).sources(), POINTS, charges[s], multipoles, multipoleAt[s]);
      offsets[s] = Arrays.binarySearch(codes, samples.get(s).code());
    }
    double[] packedMultipoles = new double[count * translation.packedMultipoleSize()];
    double[] packedLocals = new double[count * translation.packedLocalSize()];
    double[] locals = new double[count * kernel.rows() * basis.size()];
    translation.pack(
        count,
        multipoles,
        multipoleAt,
        packedMultipoles,
        Matrix.starts(count, translation.packedMultipoleSize()));
    translation.batch(new Interactions(each, each, offsets)).m2l(packedMultipoles, packedLocals);
    translation.unpack(
        count, packedLocals, Matrix.starts(count, translation.packedLocalSize()), locals, localAt);
    double[] squares = new double[real.quantities()];
    for (int s = 0; s < count; s++) {
      double[][] values = new double[kernel.rows()][POINTS];
      interpolator.l2p(locals, localAt[s], samples.get(s).targets(), POINTS, values);
      tally(values, exact[s], squares);
    }
    return error(squares);
  }

  /** The direct sum between points in the frames of a sample's two cells, as [row][target]. */
  private double[][] sum(
      CellPairSample sample, double[][] targets, double[][] sources, double[][] sourceCharges) {
    int targetCount = targets[0].length;
    int sourceCount = sources[0].length;
    int block = Math.max(1, PAIRS_A_BLOCK / sourceCount);
    double[][] displacements =
        new double[targets.length][Math.min(block, targetCount) * sourceCount];
    double[][] entries = new double[kernel.rows() * kernel.columns()][displacements[0].length];
    int[] offset = Offsets.components(sample.code(), targets.length);
    double[][] sums = new double[kernel.rows()][targetCount];
    for (int from = 0; from < targetCount; from += block) {
      int to = Math.min(targetCount, from + block);
      for (int axis = 0; axis < targets.length; axis++) {
        subtract(2 * offset[axis], targets[axis], from, to, sources[axis], displacements[axis]);
      }
      kernel.evaluate(displacements, (to - from) * sourceCount, entries);
      for (int entry = 0; entry < entries.length; entry++) {
        multiply(
            entries[entry],
            sourceCharges[entry % kernel.columns()],
            sums[entry / kernel.columns()],
            from,
            to);
      }
    }
    return sums;
  }

  private static void subtract(
      double shift, double[] targets, int from, int to, double[] sources, double[] out) {
    for (int t = from, pair = 0; t < to; t++) {
      for (double source : sources) {
        out[pair++] = shift + targets[t] - source;
      }
    }
  }

  private static void multiply(double[] matrix, double[] vector, double[] sums, int from, int to) {
    for (int row = from, at = 0; row < to; row++) {
      double sum = 0;
      for (double element : vector) {
        sum += matrix[at++] * element;
      }
      sums[row] += sum;
    }
  }

  private void tally(double[][] values, double[][] expected, double[] squares) {
    for (int row = 0; row < values.length; row++) {
      for (int i = 0; i < POINTS; i++) {
        double error = values[row][i] - expected[row][i];
        squares[real.quantity(row)] += error * error;
      }
    }
  }

  private double error(double[] squares) {
    int[] rows = new int[squares.length];
    for (int row = 0; row < kernel.rows(); row++) {
      rows[real.quantity(row)]++;
    }
    double worst = 0;
    for (int q = 0; q < squares.length; q++) {
      worst = Math.max(worst, squares[q] / rows[q]);
    }
    return Math.sqrt(worst / kernel.columns() / (POINTS * POINTS) / samples.size());
  }
}
