package org.fractalfmm.it.benchmark;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.fractalfmm.api.Points;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plan;

/**
 * Times Hessians against gradients, and two Stokes kernels against the stokeslet, in turns. Its
 * argument is the number of points.
 */
public final class MoreSumsCost {
  private static final int ROUNDS = 9;

  private MoreSumsCost() {}

  public static void main(String[] arguments) {
    int count = Integer.parseInt(arguments[0]);
    Points points = Points.interleaved(3, new Random(1).doubles(3L * count).toArray());
    // The spheres' volumes add up to 30% of the cube.
    String spheres = "rpy:radius=" + Math.cbrt(0.3 / count * 3 / (4 * Math.PI));
    compare(
        "Hessians",
        Fmm.kernel("laplace").hessian(true).plan(points),
        Fmm.kernel("laplace").gradient(true).plan(points));
    Plan stokeslet = Fmm.kernel("stokeslet").plan(points);
    compare("stresslet", Fmm.kernel("stresslet").plan(points), stokeslet);
    compare("rpy", Fmm.kernel(spheres).plan(points), stokeslet);
  }

  private static void compare(String name, Plan plan, Plan other) {
    double[] charges = charges(plan);
    double[] others = charges(other);
    double error = plan.check(charges, plan.apply(charges)).measured();
    other.apply(others);
    double[] times = new double[ROUNDS];
    double[] ratios = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      times[round] = seconds(other, others);
      ratios[round] = seconds(plan, charges) / times[round];
    }
    Arrays.sort(times);
    Arrays.sort(ratios);
    System.out.printf(
        Locale.ROOT,
        "%s: %.2f times %.2f s, order %d against %d, error %.1e%n",
        name,
        ratios[ROUNDS / 2],
        times[ROUNDS / 2],
        plan.statistics().order(),
        other.statistics().order(),
        error);
  }

  private static double[] charges(Plan plan) {
    return new Random(2)
        .doubles((long) plan.statistics().sources() * plan.chargeSize(), -1, 1)
        .toArray();
  }

  private static double seconds(Plan plan, double[] charges) {
    long start = System.nanoTime();
    plan.apply(charges);
    return (System.nanoTime() - start) * 1e-9;
  }
}
