import java.util.Locale;
import java.util.Random;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.ConjugateGradient;
import org.fractalfmm.api.Points;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.PlanOperator;

/** Fits a Matern kriging model with a nugget to noisy data, and predicts at new sites. */
public final class Kriging {
  private static final int SITES = 10_000;
  private static final double NOISE = 0.2;

  private Kriging() {}

  public static void main(String[] arguments) {
    Random random = new Random(1);
    Points sites = Points.interleaved(2, random.doubles(2 * SITES).toArray());
    double[] observed = new double[SITES];
    for (int i = 0; i < SITES; i++) {
      observed[i] = truth(sites, i) + NOISE * random.nextGaussian();
    }

    // The weights solve (K + nugget I) w = observed. They cancel heavily, hence the tolerance.
    Fmm covariance = Fmm.kernel("matern:length=0.3,nu=1.5").tolerance(1e-10);
    PlanOperator system = PlanOperator.of(covariance.plan(sites)).plusIdentity(NOISE * NOISE);
    ConjugateGradient solver = new ConjugateGradient(2000, 1e-5, true);
    double[] weights = solver.solve(system, new ArrayRealVector(observed)).toArray();

    Points fresh = Points.interleaved(2, random.doubles(2 * 1000).toArray());
    double[] predicted = covariance.plan(sites, fresh).apply(weights);

    double squares = 0;
    for (int i = 0; i < fresh.size(); i++) {
      squares += Math.pow(predicted[i] - truth(fresh, i), 2);
    }
    System.out.printf(
        Locale.ROOT,
        "iterations %d%nnoise %.4f%nprediction error %.4f%n",
        solver.getIterationManager().getIterations(),
        NOISE,
        Math.sqrt(squares / fresh.size()));
  }

  private static double truth(Points points, int i) {
    return Math.sin(5 * points.coordinate(i, 0)) * Math.cos(3 * points.coordinate(i, 1));
  }
}
