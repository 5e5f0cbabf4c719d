package org.fractalfmm.kernels.radial;

import java.util.OptionalDouble;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Parity;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.kernels.block.Elementwise;
import org.fractalfmm.kernels.block.Scratch;
import org.fractalfmm.kernels.block.Symmetric;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Functions;

/** scale exp(i k r - damping r) / r, whose derivative is (i k - damping - 1 / r) times itself. */
public final class Wave implements Kernel {
  private static final Functions FUNCTIONS = Backend.best().functions();

  /** The limit of {@link Functions#cosinesAndSines}. */
  private static final double LARGEST_BLOCK_PHASE = 1e12;

  private final double scale;
  private final double k;
  private final double damping;
  private final RadialKernel envelope;

  public Wave(double scale, double k, double damping) {
    this.scale = scale;
    this.k = k;
    this.damping = damping;
    envelope = Screened.of(scale, damping);
  }

  @Override
  public void value(double dx, double dy, double dz, double[] entries) {
    double r = RadialKernel.distance(dx, dy, dz);
    double amplitude = envelope.value(r);
    entries[0] = amplitude * Math.cos(phase(r));
    entries[1] = amplitude * Math.sin(phase(r));
  }

  @Override
  public boolean gradient(double dx, double dy, double dz, double[] derivatives) {
    double r = RadialKernel.distance(dx, dy, dz);
    double cos = Math.cos(phase(r));
    double sin = Math.sin(phase(r));
    double fall = damping + 1 / r;
    for (int axis = 0; axis < 3; axis++) {
      double amplitude = (axis == 0 ? dx : axis == 1 ? dy : dz) / r * scale / r;
      derivatives[2 * axis] = Decay.of(amplitude * (-fall * cos - k * sin), damping * r);
      derivatives[2 * axis + 1] = Decay.of(amplitude * (k * cos - fall * sin), damping * r);
    }
    return true;
  }

  /** K'' is z^2 K - 2 K' / r, for z = i k - damping. */
  @Override
  public boolean hessian(double dx, double dy, double dz, double[] derivatives) {
    double r = RadialKernel.distance(dx, dy, dz);
    double[] u = {dx / r, dy / r, dz / r};
    double[] wave = {Math.cos(phase(r)), Math.sin(phase(r))};
    for (int part = 0; part < 2; part++) {
      double turned = (part == 0 ? -k : k) * wave[1 - part];
      double slope = (turned - (damping + 1 / r) * wave[part]) / r;
      double curvature =
          (damping * damping - k * k) * wave[part] - 2 * damping * turned - 2 * slope;
      for (int entry = 0; entry < 6; entry++) {
        double sum =
            (entry < 3 ? slope : 0)
                + (curvature - slope) * u[Symmetric.row(entry)] * u[Symmetric.column(entry)];
        derivatives[2 * entry + part] = Decay.of(scale / r * sum, damping * r);
      }
    }
    return true;
  }

  @Override
  public boolean values(int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    double[][] work = Scratch.arrays(count);
    Elementwise.squares(count, dx, dy, dz, work[0]);
    valuesFromSquares(count, work[0], work[1], entries[0], entries[1]);
    return true;
  }

  @Override
  public boolean valuesAndGradients(
      int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    double[][] work = Scratch.arrays(count);
    double[] inverses = work[2];
    Elementwise.squares(count, dx, dy, dz, work[0]);
    FUNCTIONS.inverseRoots(count, work[0], 1, inverses);
    valuesFromSquares(count, work[0], work[1], entries[0], entries[1]);
    for (int part = 0; part < 2; part++) {
      double[] slopes = work[0];
      slopes(count, inverses, entries[part], part == 0 ? -k : k, entries[1 - part], slopes);
      Elementwise.multiply(count, slopes, dx, entries[2 + part]);
      Elementwise.multiply(count, slopes, dy, entries[4 + part]);
      Elementwise.multiply(count, slopes, dz, entries[6 + part]);
    }
    return true;
  }

  @Override
  public boolean valuesToHessians(
      int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    valuesAndGradients(count, dx, dy, dz, entries);
    double[][] work = Scratch.arrays(count);
    double[] slopes = work[0];
    double[] excess = work[1];
    // They are still there from the gradients.
    double[] inverses = work[2];
    double[][] u = {work[3], work[4], work[5]};
    Elementwise.multiply(count, dx, inverses, u[0]);
    Elementwise.multiply(count, dy, inverses, u[1]);
    Elementwise.multiply(count, dz, inverses, u[2]);
    for (int part = 0; part < 2; part++) {
      double turn = part == 0 ? -k : k;
      slopes(count, inverses, entries[part], turn, entries[1 - part], slopes);
      excess(count, entries[part], turn, entries[1 - part], slopes, excess);
      for (int entry = 0; entry < 6; entry++) {
        outer(
            count,
            entry < 3 ? 1 : 0,
            slopes,
            excess,
            u[Symmetric.row(entry)],
            u[Symmetric.column(entry)],
            entries[8 + 2 * entry + part]);
      }
    }
    return true;
  }

  @Override
  public Shape shape() {
    return Shape.COMPLEX;
  }

  @Override
  public Parity parity() {
    return Parity.EVEN;
  }

  @Override
  public OptionalDouble homogeneity() {
    return k == 0 ? envelope.homogeneity() : OptionalDouble.empty();
  }

  @Override
  public double cost() {
    return envelope.cost() + 6;
  }

  /**
   * The phase k r, kept finite. Long before it overflows, the rounding of r has made any phase as
   * right as another.
   */
  private double phase(double r) {
    return Math.copySign(Math.min(Math.abs(k) * r, Double.MAX_VALUE), k);
  }

  /**
   * Writes both parts of K from squared distances. It overwrites the squares and the spare array.
   */
  private void valuesFromSquares(
      int count, double[] squares, double[] spare, double[] real, double[] imaginary) {
    phases(count, squares, spare);
    FUNCTIONS.cosinesAndSines(count, spare, real, imaginary);
    redoLargePhases(count, spare, real, imaginary);
    envelope.profile(count, squares, spare);
    Elementwise.multiply(count, real, spare, real);
    Elementwise.multiply(count, imaginary, spare, imaginary);
  }

  /**
   * Writes each k r. It takes the exact square root, as the scalar method does, since the phase
   * multiplies the root's error by k r.
   */
  private void phases(int count, double[] squares, double[] phases) {
    for (int i = 0; i < count; i++) {
      phases[i] = k * Math.sqrt(squares[i]);
    }
  }

  private static void redoLargePhases(
      int count, double[] phases, double[] cosines, double[] sines) {
    for (int i = 0; i < count; i++) {
      if (Math.abs(phases[i]) > LARGEST_BLOCK_PHASE) {
        cosines[i] = Math.cos(phases[i]);
        sines[i] = Math.sin(phases[i]);
      }
    }
  }

  /**
   * Writes the real or the imaginary part of K'(r) / r.
   *
   * @param inverses each 1 / r
   * @param same that part of K
   * @param turn -k for the real part, k for the imaginary part
   * @param other the other part of K
   */
  private void slopes(
      int count, double[] inverses, double[] same, double turn, double[] other, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = (turn * other[i] - (damping + inverses[i]) * same[i]) * inverses[i];
    }
  }

  /** Likewise for K'' - K' / r. */
  private void excess(
      int count, double[] same, double turn, double[] other, double[] slopes, double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] =
          (damping * damping - k * k) * same[i] - 2 * damping * turn * other[i] - 3 * slopes[i];
    }
  }

  private static void outer(
      int count,
      double diagonal,
      double[] slopes,
      double[] excess,
      double[] a,
      double[] b,
      double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = diagonal * slopes[i] + excess[i] * a[i] * b[i];
    }
  }
}
