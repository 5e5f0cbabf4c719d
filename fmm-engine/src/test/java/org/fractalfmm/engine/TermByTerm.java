package org.fractalfmm.engine;

import java.util.Arrays;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.kernel.Shape;

/**
 * Judges the values, or a radial kernel's gradients, by plain direct sums at every target. The
 * floors are those of docs/accuracy.md.
 */
final class TermByTerm {
  private final Kernel kernel;
  private final boolean gradient;
  private final Shape shape;
  private final Points sources;
  private final Points targets;
  private final double[] charges;
  private final double[] entries;
  private final double[] errors;
  private final double[] magnitudes;
  private double norm;

  TermByTerm(
      Kernel kernel,
      boolean gradient,
      Points sources,
      Points targets,
      double[] charges,
      double[] results) {
    this.kernel = kernel;
    this.gradient = gradient;
    this.sources = sources;
    this.targets = targets;
    this.charges = charges;
    shape = gradient ? new Shape(sources.dimension(), 1, false) : kernel.shape();
    entries = new double[shape.entries()];
    errors = new double[targets.size()];
    magnitudes = new double[targets.size()];
    for (int i = 0; i < errors.length; i++) {
      double[] exact = sum(i);
      for (int row = 0; row < exact.length; row++) {
        double result = results[i * (results.length / errors.length) + (gradient ? 1 : 0) + row];
        errors[i] = Math.hypot(errors[i], result - exact[row]);
        norm = Math.hypot(norm, exact[row]);
      }
    }
  }

  /** The relative error in the 2-norm. */
  double error() {
    double error = Arrays.stream(errors).reduce(0, Math::hypot);
    return error == 0 ? 0 : error / norm;
  }

  /**
   * The largest error of a target over the magnitudes of its terms. Floors are slow to find, so
   * they count only for targets that exceed a limit without.
   */
  double worstTarget(double limit, double tail) {
    double tailFloor =
        tail < Double.POSITIVE_INFINITY ? magnitude(new double[] {Math.nextDown(tail), 0, 0}) : 0;
    double worst = 0;
    for (int i = 0; i < errors.length; i++) {
      double size = errors[i] <= limit * magnitudes[i] ? magnitudes[i] : withFloors(i, tailFloor);
      worst = Math.max(worst, errors[i] == 0 ? 0 : errors[i] / size);
    }
    return worst;
  }

  private double[] sum(int target) {
    int parts = shape.parts();
    double[] sums = new double[shape.results() * parts];
    for (int j = 0; j < sources.size(); j++) {
      double length = chargeLength(j);
      double magnitude = length == 0 ? 0 : magnitude(displacement(target, j));
      magnitudes[target] += magnitude * length;
      for (int e = 0; magnitude > 0 && e < entries.length; e += parts) {
        int u = e / parts / shape.charges() * parts;
        int q = (j * shape.charges() + e / parts % shape.charges()) * parts;
        sums[u] += entries[e] * charges[q];
        if (shape.complex()) {
          sums[u] -= entries[e + 1] * charges[q + 1];
          sums[u + 1] += entries[e] * charges[q + 1] + entries[e + 1] * charges[q];
        }
      }
    }
    return sums;
  }

  private double withFloors(int target, double tailFloor) {
    double sum = 0;
    for (int j = 0; j < sources.size(); j++) {
      double[] d = displacement(target, j);
      double size = Math.max(tailFloor, magnitude(d));
      for (int axis = 0; axis < sources.dimension() && chargeLength(j) > 0; axis++) {
        size = Math.max(size, Math.min(largestAlong(d, axis, -1), largestAlong(d, axis, 1)) / 2);
      }
      sum += size * chargeLength(j);
    }
    return sum;
  }

  /** The largest magnitude within a quarter of the distance, to one side. */
  private double largestAlong(double[] d, int axis, int side) {
    double largest = 0;
    for (int step = 1; step <= 4; step++) {
      double[] moved = d.clone();
      moved[axis] += side * step / 16.0 * RadialKernel.distance(d[0], d[1], d[2]);
      largest = Math.max(largest, magnitude(moved));
    }
    return largest;
  }

  /** Leaves the kernel in the entries, and gives their Frobenius norm; 0 where it is singular. */
  private double magnitude(double[] d) {
    if (gradient) {
      double r = RadialKernel.distance(d[0], d[1], d[2]);
      double slope = ((RadialKernel) kernel).derivative(r);
      Arrays.setAll(entries, axis -> slope * d[axis] / r);
    } else {
      kernel.value(d[0], d[1], d[2], entries);
    }
    double squares = 0;
    for (double entry : entries) {
      squares += entry * entry;
    }
    return Double.isFinite(squares) ? Math.sqrt(squares) : 0;
  }

  private double chargeLength(int source) {
    int size = shape.charges() * shape.parts();
    double squares = 0;
    for (int i = source * size; i < (source + 1) * size; i++) {
      squares += charges[i] * charges[i];
    }
    return Math.sqrt(squares);
  }

  private double[] displacement(int target, int source) {
    double[] d = new double[3];
    for (int axis = 0; axis < sources.dimension(); axis++) {
      d[axis] = targets.coordinate(target, axis) - sources.coordinate(source, axis);
    }
    return d;
  }
}
