package org.fractalfmm.kernels.matrix;

import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Parity;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.kernels.block.Elementwise;
import org.fractalfmm.kernels.block.Scratch;
import org.fractalfmm.kernels.block.Symmetric;

/**
 * The Rotne-Prager-Yamakawa tensor, in multiples of a scale. Apart, it is a stokeslet and a source
 * dipole. Where spheres overlap, it is a constant and a part that grows as r. Values and gradients
 * are continuous in between.
 */
public final class SphereMobility implements Kernel {
  private final double scale;
  private final double radius;
  private final TermMatrix stokeslet;

  /** The source dipole, in units of the radius. */
  private final TermMatrix dipole;

  /** The part that grows, likewise. */
  private final TermMatrix overlap;

  /** One of a kernel's scalar methods. */
  private interface PairMethod {
    void write(Kernel kernel, double dx, double dy, double dz, double[] out);
  }

  public SphereMobility(double scale, double radius) {
    this.scale = scale;
    this.radius = radius;
    stokeslet = TermMatrix.isotropic(1, 1, 1);
    dipole = TermMatrix.isotropic(2.0 / 3, -2, 3);
    overlap = TermMatrix.isotropic(-3.0 / 8, 1.0 / 8, -1);
  }

  @Override
  public void value(double dx, double dy, double dz, double[] entries) {
    double r = RadialKernel.distance(dx, dy, dz);
    double h = radius / r;
    boolean apart = r >= 2 * radius;
    double identity = apart ? (1 + 2 * h * h / 3) / r : (4.0 / 3 - 3 / (8 * h)) / radius;
    double outer = apart ? (1 - 2 * h * h) / r : 1 / (8 * h) / radius;
    double[] u = r == 0 ? new double[3] : new double[] {dx / r, dy / r, dz / r};
    for (int e = 0; e < 9; e++) {
      entries[e] = scale * ((e / 3 == e % 3 ? identity : 0) + outer * (u[e / 3] * u[e % 3]));
    }
  }

  @Override
  public boolean gradient(double dx, double dy, double dz, double[] derivatives) {
    differentiate(Kernel::gradient, 1, 27, dx, dy, dz, derivatives);
    return true;
  }

  @Override
  public boolean hessian(double dx, double dy, double dz, double[] derivatives) {
    differentiate(Kernel::hessian, 2, 54, dx, dy, dz, derivatives);
    return true;
  }

  private void differentiate(
      PairMethod method, int order, int size, double dx, double dy, double dz, double[] out) {
    double x = dx / radius;
    double y = dy / radius;
    double z = dz / radius;
    double[] second = new double[size];
    if (RadialKernel.distance(dx, dy, dz) >= 2 * radius) {
      method.write(stokeslet, x, y, z, out);
      method.write(dipole, x, y, z, second);
    } else {
      method.write(overlap, x, y, z, out);
    }
    double unit = scale / Math.pow(radius, order + 1);
    for (int i = 0; i < size; i++) {
      out[i] = unit * (out[i] + second[i]);
    }
  }

  @Override
  public boolean values(int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    double[][] work = Scratch.arrays(count);
    double[][] d = {dx, dy, dz};
    Elementwise.squares(count, dx, dy, dz, work[0]);
    Elementwise.inverseRoots(count, work[0], false, work[1]);
    double[] identity = work[2];
    double[] outer = work[3];
    factorsApart(count, work[1], identity, outer);
    redoOverlaps(count, work[0], work[1], identity, outer);
    for (int pair = 0; pair < 6; pair++) {
      int row = Symmetric.row(pair);
      int column = Symmetric.column(pair);
      entry(
          count,
          row == column ? 1 : 0,
          identity,
          outer,
          d[row],
          d[column],
          entries[3 * row + column]);
      System.arraycopy(
          entries[3 * row + column], 0, entries[3 * column + row], 0, row == column ? 0 : count);
    }
    return true;
  }

  /**
   * Along axis k, the derivative of entry i j is A [i = j] u_k + B u_i u_j u_k + C ([i = k] u_j +
   * [j = k] u_i), for u = d / r.
   */
  @Override
  public boolean valuesAndGradients(
      int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    values(count, dx, dy, dz, entries);
    double[][] work = Scratch.arrays(count);
    // They are still there from the values.
    double[] inverses = work[1];
    double[][] u = {work[4], work[5], work[6]};
    Elementwise.multiply(count, dx, inverses, u[0]);
    Elementwise.multiply(count, dy, inverses, u[1]);
    Elementwise.multiply(count, dz, inverses, u[2]);
    double[][] abc = {work[0], work[2], work[3]};
    for (int pair = 0; pair < count; pair++) {
      // Overlapping spheres have the factors of touching ones.
      double k = Math.min(inverses[pair], 0.5 / radius);
      double h = radius * k;
      abc[0][pair] = -scale * k * k * (1 + 2 * h * h);
      abc[1][pair] = scale * k * k * (10 * h * h - 3);
      abc[2][pair] = scale * k * k * (1 - 2 * h * h);
    }
    for (int plane = 0; plane < 27; plane++) {
      derivative(count, abc, u, plane, entries[9 + plane]);
    }
    return true;
  }

  private static void derivative(int count, double[][] abc, double[][] u, int plane, double[] out) {
    int k = plane / 9;
    int i = plane / 3 % 3;
    int j = plane % 3;
    double[] a = abc[0];
    double[] b = abc[1];
    double[] c = abc[2];
    double[] ui = u[i];
    double[] uj = u[j];
    double[] uk = u[k];
    double ij = i == j ? 1 : 0;
    double ik = i == k ? 1 : 0;
    double jk = j == k ? 1 : 0;
    for (int p = 0; p < count; p++) {
      out[p] = (ij * a[p] + b[p] * ui[p] * uj[p]) * uk[p] + c[p] * (ik * uj[p] + jk * ui[p]);
    }
  }

  /** The factors of I and of d d^T. */
  private void factorsApart(int count, double[] inverses, double[] identity, double[] outer) {
    for (int i = 0; i < count; i++) {
      double h = radius * inverses[i];
      identity[i] = scale * inverses[i] * (1 + 2.0 / 3 * h * h);
      outer[i] = scale * inverses[i] * (1 - 2 * h * h) * (inverses[i] * inverses[i]);
    }
  }

  private void redoOverlaps(
      int count, double[] squares, double[] inverses, double[] identity, double[] outer) {
    for (int i = 0; i < count; i++) {
      if (squares[i] < 4 * radius * radius) {
        identity[i] = scale * (4.0 / 3 - 3 * (squares[i] * inverses[i]) / (8 * radius)) / radius;
        outer[i] = scale / (8 * radius * radius) * inverses[i];
      }
    }
  }

  private static void entry(
      int count,
      double diagonal,
      double[] identity,
      double[] outer,
      double[] a,
      double[] b,
      double[] out) {
    for (int i = 0; i < count; i++) {
      out[i] = diagonal * identity[i] + outer[i] * (a[i] * b[i]);
    }
  }

  @Override
  public Shape shape() {
    return stokeslet.shape();
  }

  @Override
  public Parity parity() {
    return Parity.EVEN;
  }

  @Override
  public double cost() {
    return stokeslet.cost();
  }
}
