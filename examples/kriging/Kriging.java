import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import org.fractalfmm.api.Points;
import org.fractalfmm.fit.Fit;
import org.fractalfmm.fit.Model;
import org.fractalfmm.fit.Prediction;

/** Fits a Matern kriging model with a nugget to noisy data, and predicts at new sites. */
public final class Kriging {
  private static final int SITES = 10_000;
  private static final double NOISE = 0.2;

  private Kriging() {}

  public static void main(String[] arguments) {
    Random random = new Random(1);
    Points sites = Points.interleaved(2, random.doubles(2 * SITES).toArray());
    double[] observed = new double[SITES];
    Arrays.setAll(observed, i -> truth(sites, i) + NOISE * random.nextGaussian());
    Points fresh = Points.interleaved(2, random.doubles(2 * 1000).toArray());

    Model model = Fit.kernel("matern:length=0.3,nu=1.5").nugget(NOISE * NOISE).fit(sites, observed);
    Prediction prediction = model.variance(true).predict(fresh);

    double[] predicted = prediction.values();
    double squares = 0;
    for (int i = 0; i < fresh.size(); i++) {
      squares += Math.pow(predicted[i] - truth(fresh, i), 2);
    }
    System.out.printf(
        Locale.ROOT,
        "iterations %d%nnoise %.4f%nprediction error %.4f%ndeviation of a new sample %.4f%n",
        model.iterations(),
        NOISE,
        Math.sqrt(squares / fresh.size()),
        Math.sqrt(Arrays.stream(prediction.variances()).average().orElseThrow()));
  }

  private static double truth(Points points, int i) {
    return Math.sin(5 * points.coordinate(i, 0)) * Math.cos(3 * points.coordinate(i, 1));
  }
}
