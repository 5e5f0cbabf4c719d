package org.fractalfmm.it.benchmark;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.fractalfmm.api.Lattice;
import org.fractalfmm.api.Points;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plan;

/**
 * Times periodic applies against the open sum of the same points, in turns. Its argument is the
 * number of points.
 */
public final class PeriodicCost {
  private static final int ROUNDS = 12;

  private PeriodicCost() {}

  public static void main(String[] arguments) {
    int count = Integer.parseInt(arguments[0]);
    time("cube", Lattice.box(1, 1, 1), count);
    time("box of 30 x 33 x 41", Lattice.box(30, 33, 41), count);
    time("60 degrees", Lattice.triclinic(1, 1, 1, 60, 60, 60), count);
  }

  private static void time(String name, Lattice lattice, int count) {
    Random random = new Random(1);
    double[][] axes = new double[3][count];
    for (double[] vector : lattice.vectors()) {
      for (int i = 0; i < count; i++) {
        double fraction = random.nextDouble();
        for (int axis = 0; axis < 3; axis++) {
          axes[axis][i] += fraction * vector[axis];
        }
      }
    }
    double[] charges = random.doubles(count, -1, 1).toArray();
    Fmm open = Fmm.kernel("laplace");
    List<Plan> plans =
        List.of(open.plan(Points.of(axes)), open.periodic(lattice).plan(Points.of(axes)));
    double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int round = 0; round < 2 * ROUNDS; round++) {
      long start = System.nanoTime();
      plans.get(round % 2).apply(charges);
      best[round % 2] = Math.min(best[round % 2], (System.nanoTime() - start) * 1e-9);
    }
    double error = plans.get(1).check(charges, plans.get(1).apply(charges)).measured();
    System.out.printf(
        Locale.ROOT,
        "%s: open %.3f s, periodic %.3f s, ratio %.2f, error %.1e%n",
        name,
        best[0],
        best[1],
        best[1] / best[0],
        error);
  }
}
