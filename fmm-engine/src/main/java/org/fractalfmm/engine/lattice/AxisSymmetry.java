package org.fractalfmm.engine.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.cell.Triples;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.PairEvaluator;
import org.fractalfmm.engine.kernel.RealKernel;

/**
 * An exchange and reflection of a cell's axes that leaves its shape and a kernel as they are, and
 * so their lattice sum. A cube and a round kernel have 48.
 *
 * @param from for each axis, the one whose coordinate it takes
 * @param signs and the sign with which it does
 */
record AxisSymmetry(int[] from, int[] signs) {
  private static final int[][] ORDERS = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };

  /** The kernel is tried at this many displacements, eight to an octave from one cell outwards. */
  private static final int TRIALS = 64;

  // What rounding leaves between equal angles of a cell, and between equal values of a wave far
  // out.
  private static final double SAME_SHAPE = 2e-15;
  private static final double SAME_VALUE = 1e-11;

  /** All of them, the identity among them. */
  static List<AxisSymmetry> of(ReducedCell cell, RealKernel kernel) {
    List<AxisSymmetry> all = new ArrayList<>();
    for (int[] order : ORDERS) {
      for (int flips = 0; flips < 8; flips++) {
        AxisSymmetry symmetry =
            new AxisSymmetry(
                order, new int[] {1 - 2 * (flips & 1), 1 - (flips & 2), 1 - (flips & 4) / 2});
        if (symmetry.keeps(cell) && symmetry.keeps(cell, kernel)) {
          all.add(symmetry);
        }
      }
    }
    return all;
  }

  private boolean keeps(ReducedCell cell) {
    boolean keeps = true;
    for (int a = 0; a < 3; a++) {
      keeps &=
          (from[a] < cell.periods()) == (a < cell.periods())
              && (a < cell.dimension() || from[a] == a);
      for (int b = 0; b < 3; b++) {
        double change =
            Triples.dot(cell.axis(a), cell.axis(b))
                - signs[a] * signs[b] * Triples.dot(cell.axis(from[a]), cell.axis(from[b]));
        keeps &=
            Math.abs(change)
                <= SAME_SHAPE * Triples.length(cell.axis(a)) * Triples.length(cell.axis(b));
      }
    }
    return keeps;
  }

  private boolean keeps(ReducedCell cell, RealKernel kernel) {
    SplittableRandom random = new SplittableRandom(1);
    PairEvaluator pairs = new PairEvaluator(kernel);
    for (int trial = 0; trial < TRIALS; trial++) {
      double distance = cell.spacing() * StrictMath.pow(2, trial / 8.0);
      double[] u = new double[3];
      Arrays.setAll(
          u,
          axis ->
              axis < cell.dimension()
                  ? random.nextDouble(-distance, distance) / Triples.length(cell.axis(axis))
                  : 0);
      double[] d = cell.cartesian(u);
      double[] e =
          cell.cartesian(signs[0] * u[from[0]], signs[1] * u[from[1]], signs[2] * u[from[2]]);
      double[] here = pairs.at(d[0], d[1], d[2]).clone();
      double[] there = pairs.at(e[0], e[1], e[2]);
      double limit = SAME_VALUE * Norms.largest(here, 0, 1) + Double.MIN_NORMAL;
      if (!IntStream.range(0, here.length)
          .allMatch(entry -> Math.abs(here[entry] - there[entry]) <= limit)) {
        return false;
      }
    }
    return true;
  }
}
