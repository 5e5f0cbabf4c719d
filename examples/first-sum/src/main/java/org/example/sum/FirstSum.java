package org.example.sum;

import java.util.Random;
import org.fractalfmm.api.Points;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plan;

/** The potential of random charges in a square, and a direct sum at the first of them. */
public final class FirstSum {
  private static final int N = 10_000;

  public static void main(String[] arguments) {
    Random random = new Random(1);
    double[] x = random.doubles(N).toArray();
    double[] y = random.doubles(N).toArray();
    double[] q = random.doubles(N).toArray();

    Plan plan = Fmm.kernel("coulomb").tolerance(1e-6).plan(Points.of(x, y));
    double[] u = plan.apply(q);

    double direct = 0;
    for (int j = 1; j < N; j++) {
      direct += q[j] / Math.hypot(x[0] - x[j], y[0] - y[j]);
    }
    System.out.println("fast " + u[0] + ", direct " + direct);
  }
}
