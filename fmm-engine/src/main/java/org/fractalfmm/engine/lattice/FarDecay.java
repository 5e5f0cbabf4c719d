package org.fractalfmm.engine.lattice;

import static org.fractalfmm.engine.cell.Triples.length;
import static org.fractalfmm.engine.cell.Triples.times;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.PairEvaluator;
import org.fractalfmm.engine.kernel.RealKernel;

/**
 * How a kernel behaves from a quarter of the lattice's spacing outwards, which decides what its
 * lattice sum means.
 */
final class FarDecay {
  /** Powers within this of each other count as one. */
  static final double ALIKE = 0.01;

  static final int OCTAVES = 48;
  private static final int STEPS = 8;
  private static final int DIRECTIONS = 16;

  /** That of the Lennard-Jones potential. The engine's tails begin where a kernel falls faster. */
  private static final int STEEPEST_POWER = 12;

  /**
   * The share of its peak at which a kernel has ended. Beyond it, a plugin's formula may overflow.
   */
  private static final double ENDED = 1e-200;

  private final ReducedCell cell;
  private final double start;
  private final double support;

  /** By radius: the largest entry in any direction, and the same for K(d) - K(2 d). */
  private final double[] sizes = new double[OCTAVES * STEPS];

  private final double[] changes = new double[sizes.length];
  private final boolean ends;

  private final int tailStart;

  /** The first radius from which the changes follow one power. */
  private final int settled;

  FarDecay(RealKernel kernel, String label, ReducedCell cell) {
    this.cell = cell;
    start = cell.spacing() / 4;
    support = kernel.kernel().support();
    double[][] values = scan(kernel, label);
    ends = sizes[sizes.length - 1] == 0;
    int peak = 0;
    for (int i = 0; i + STEPS < sizes.length; i++) {
      changes[i] = Norms.largest(change(values, i), 0, 1);
      peak =
          sizes[i] * Math.pow(2, STEEPEST_POWER * (double) (i - peak) / STEPS) > sizes[peak]
              ? i
              : peak;
    }
    tailStart = peak;
    int from = sizes.length - 2 * STEPS;
    double ratio =
        ends || changes[from - 1] == 0 ? 0 : changes[from - 1 + STEPS] / changes[from - 1];
    while (from > 0 && follows(change(values, from - 1), ratio, change(values, from - 1 + STEPS))) {
      from--;
    }
    settled = from;
  }

  /** The p of 1 / r^p far out: infinite if the kernel ends, and just below 0 for a logarithm. */
  double power() {
    return powerOf(sizes);
  }

  /** The same for K(d) - K(2 d), which is 0 for a logarithm, and blind to a constant. */
  double powerOfChange() {
    return powerOf(changes);
  }

  /** Whether it neither ends nor comes to follow one power, as an undamped wave does. */
  boolean oscillates() {
    return !ends && settled > sizes.length - 4 * STEPS;
  }

  /** The distance from which it follows its power, or has ended. */
  double settledFrom() {
    return radius(settled);
  }

  boolean hasEndedAt(double distance) {
    return ends && distance > settledFrom();
  }

  /**
   * What errors are relative to for pairs a distance apart. In a tail, that is the size where the
   * tail begins.
   */
  double size(double distance) {
    int at =
        (int)
            Math.max(
                0,
                Math.min(
                    Math.min(tailStart, sizes.length - 2 * STEPS),
                    STEPS * Math.log(distance / start) / Math.log(2)));
    double size = Arrays.stream(sizes, at, at + STEPS).max().orElseThrow();
    double change = 2 * Arrays.stream(changes, at, at + STEPS).max().orElseThrow();
    return change > 0 ? Math.min(size, change) : size;
  }

  /**
   * A distance beyond which the terms of all images add up to less than an error; infinity if there
   * is none.
   */
  double cutoff(double error) {
    int periods = cell.periods();

    double beyond = power() > periods + ALIKE ? 0 : Double.POSITIVE_INFINITY;
    int at = sizes.length - 1;
    for (double envelope = 0; at > 0; at--) {
      envelope = Math.max(envelope, sizes[at - 1]);
      beyond += envelope * Math.max(1, images(radius(at)) - images(radius(at - 1)));
      if (beyond > error) {
        break;
      }
    }
    return Math.min(support, at == sizes.length - 1 ? Double.POSITIVE_INFINITY : radius(at));
  }

  /** About how many images lie within a distance. */
  double images(double distance) {
    return IntStream.range(0, cell.periods())
        .mapToDouble(axis -> 2 * distance / cell.height(axis) + 1)
        .reduce(1, (a, b) -> a * b);
  }

  private double powerOf(double[] magnitudes) {
    int last = sizes.length - 2 * STEPS;
    double far = Arrays.stream(magnitudes, last, last + STEPS).max().orElseThrow();
    double nearer = Arrays.stream(magnitudes, last - STEPS, last).max().orElseThrow();
    return far == 0 ? Double.POSITIVE_INFINITY : Math.log(nearer / far) / Math.log(2);
  }

  private double radius(int index) {
    return start * StrictMath.pow(2, (double) index / STEPS);
  }

  /** All entries in all directions, by radius. */
  private double[][] scan(RealKernel kernel, String label) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] directions = new double[DIRECTIONS][3];
    for (int i = 0; i < DIRECTIONS; i++) {
      Arrays.setAll(directions[i], axis -> axis < cell.dimension() ? random.nextDouble(-1, 1) : 0);
      double[] along = i < cell.dimension() ? cell.axis(i) : directions[i];
      directions[i] = times(1 / length(along), along);
    }
    PairEvaluator evaluator = new PairEvaluator(kernel);
    double[][] values = new double[sizes.length][DIRECTIONS * kernel.planes()];
    double peak = 0;
    for (int at = 0, quiet = 0; at < sizes.length && quiet < 2 * STEPS; at++) {
      for (int i = 0; i < DIRECTIONS; i++) {
        double[] d = times(radius(at), directions[i]);
        System.arraycopy(
            evaluator.at(d[0], d[1], d[2]), 0, values[at], i * kernel.planes(), kernel.planes());
      }
      if (!Arrays.stream(values[at]).allMatch(Double::isFinite)) {
        throw new BadInputException(
            "the kernel %s grows, or is not finite at the distance %s, so its periodic sum has no meaning"
                .formatted(label, radius(at)));
      }
      sizes[at] = Norms.largest(values[at], 0, 1);
      peak = Math.max(peak, sizes[at]);
      quiet = sizes[at] <= ENDED * peak ? quiet + 1 : 0;
    }
    return values;
  }

  private static double[] change(double[][] values, int at) {
    return IntStream.range(0, values[at].length)
        .mapToDouble(i -> values[at][i] - values[at + STEPS][i])
        .toArray();
  }

  private static boolean follows(double[] change, double ratio, double[] next) {
    double limit = ALIKE * ratio * Norms.largest(change, 0, 1);
    return (ratio > 0 || Norms.largest(change, 0, 1) == 0)
        && IntStream.range(0, next.length)
            .allMatch(i -> Math.abs(next[i] - ratio * change[i]) <= limit);
  }
}
