package org.fractalfmm.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Transform;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Shape;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Sums under a transform, against differences of direct sums in the user's coordinates. */
final class TransformedSumsTest {
  private static final int SOURCES = 1500;
  private static final int TARGETS = 60;

  @ParameterizedTest
  @CsvSource({
    "laplace, false",
    "helmholtz:k=0.0002, true",
    "stokeslet, true",
    "biot-savart, false"
  })
  void valuesAndGradientsAreThoseOfTheMappedDisplacements(String spec, boolean globe) {
    Random random = new Random(1);
    double origin = globe ? -80 : 1e7;
    Points sources =
        Points.interleaved(2, random.doubles(2 * SOURCES, origin, origin + 160).toArray());
    Points targets =
        Points.interleaved(2, random.doubles(2 * TARGETS, origin, origin + 160).toArray());
    Kernel kernel = Plugins.builtIn().kernel(spec);
    Shape shape = kernel.shape();
    double[] charges =
        random.doubles((long) SOURCES * shape.charges() * shape.parts(), -1, 1).toArray();
    Fmm fmm =
        Fmm.kernel(spec)
            .transform(globe ? Transform.geographic() : Transform.linear(0.3, 1.1, -7, 2));
    Evaluation done =
        fmm.gradient(true)
            .tolerance(1e-4)
            .strategy("single-threshold:threshold=40")
            .evaluate(sources, targets, List.of(charges));
    assertThat(done.attempts()).isOne();
    assertThat(done.plan().statistics().order()).isPositive();
    assertThat(done.plan().resultSize()).isEqualTo(3 * shape.results() * shape.parts());

    double step = 0x1p-14;
    double[] errors = new double[2];
    double[] norms = new double[2];
    Points images = images(sources, globe, 0, 0);
    for (int output = 0; output < 3; output++) {
      double dx = output == 1 ? step : 0;
      double dy = output == 2 ? step : 0;
      Fmm direct = Fmm.kernel(spec).scheme("direct");
      double[] after = direct.plan(images, images(targets, globe, dx, dy)).apply(charges);
      double[] before = direct.plan(images, images(targets, globe, -dx, -dy)).apply(charges);
      for (int i = 0; i < after.length; i++) {
        double expected = output == 0 ? after[i] : (after[i] - before[i]) / (2 * step);
        double found =
            done.results()
                .get(0)[(i / shape.parts() * 3 + output) * shape.parts() + i % shape.parts()];
        errors[Math.min(1, output)] += Math.pow(found - expected, 2);
        norms[Math.min(1, output)] += expected * expected;
      }
    }
    assertThat(Math.sqrt(errors[0] / norms[0])).isLessThan(1e-4);
    assertThat(Math.sqrt(errors[1] / norms[1])).isLessThan(1e-4);

    double[] spoiled = done.results().get(0).clone();
    Arrays.setAll(spoiled, i -> spoiled[i] * (i / shape.parts() % 3 == 0 ? 1 : 1.01));
    assertThat(done.plan().check(charges, spoiled).measured()).isBetween(0.005, 0.02);
  }

  private static Points images(Points points, boolean globe, double dx, double dy) {
    double[][] axes = new double[globe ? 3 : 2][points.size()];
    for (int i = 0; i < points.size(); i++) {
      double x = points.coordinate(i, 0) + dx;
      double y = points.coordinate(i, 1) + dy;
      if (globe) {
        axes[0][i] = 6371 * Math.cos(Math.toRadians(x)) * Math.cos(Math.toRadians(y));
        axes[1][i] = 6371 * Math.sin(Math.toRadians(x)) * Math.cos(Math.toRadians(y));
        axes[2][i] = 6371 * Math.sin(Math.toRadians(y));
      } else {
        axes[0][i] = 0.3 * (x - 1e7) + 1.1 * (y - 1e7);
        axes[1][i] = -7 * (x - 1e7) + 2 * (y - 1e7);
      }
    }
    return Points.of(axes);
  }
}
