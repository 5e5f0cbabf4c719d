package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.KernelProvider;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.scheme.SchemeProvider;
import org.fractalfmm.api.source.PointSet;
import org.fractalfmm.api.source.SourceRequest;
import org.fractalfmm.engine.Fmm;
import org.fractalfmm.engine.Plan;
import org.fractalfmm.engine.Plugins;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every kernel under every scheme against direct sums: a subset, or all with -Pmatrix. */
final class KernelMatrixTest {
  private static final boolean WHOLE = Boolean.getBoolean("fmm.matrix");

  /** The subset sums directly at every tenth target, the whole matrix at each. */
  private static final int STRIDE = WHOLE ? 1 : 10;

  private static final Plugins PLUGINS = Plugins.builtIn();
  private static final List<String> SETS = List.of("uniform", "cantor");

  /** Parameters that make a kernel vary within the unit cube; other kernels take their defaults. */
  private static final Map<String, List<String>> PARAMETERS =
      Map.of(
          "gravity",
          List.of(":softening=0.01"),
          "yukawa",
          List.of(":kappa=2"),
          "helmholtz",
          List.of(":k=5,damping=0.5"),
          "gaussian",
          List.of(":length=0.3"),
          "matern",
          List.of(":length=0.3,nu=0.5", ":length=0.3,nu=1.5", ":length=0.3,nu=2.5"),
          "multiquadric",
          List.of(":c=0.1"),
          "inverse-multiquadric",
          List.of(":c=0.1"),
          "inverse-quadratic",
          List.of(":c=0.1"),
          "spherical",
          List.of(":range=1.2"),
          "wendland",
          List.of(":range=1.2"));

  record Case(
      String kernel,
      String scheme,
      double tolerance,
      String set,
      int dimension,
      boolean gradient) {}

  static Stream<Case> cases() {
    List<String> kernels =
        ServiceLoader.load(KernelProvider.class).stream()
            .map(found -> found.get().name())
            .flatMap(
                name ->
                    PARAMETERS.getOrDefault(name, List.of("")).stream().map(tail -> name + tail))
            .toList();
    List<String> schemes =
        ServiceLoader.load(SchemeProvider.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(KernelMatrixTest::hasFarField)
            .map(SchemeProvider::name)
            .toList();
    assertThat(kernels).hasSizeGreaterThanOrEqualTo(19);
    assertThat(schemes).contains("chebyshev");
    return Stream.concat(subset(kernels, schemes), WHOLE ? whole(kernels, schemes) : Stream.empty())
        .distinct()
        .filter(run -> run.kernel().matches(System.getProperty("fmm.kernels", ".*")));
  }

  private static boolean hasFarField(SchemeProvider scheme) {
    return scheme.create(Arguments.of(Spec.parse(scheme.name()), scheme.parameters())).maxOrder(3)
        > 0;
  }

  /** Each kernel once, with schemes and sets in turn; then gradients and fewer dimensions. */
  private static Stream<Case> subset(List<String> kernels, List<String> schemes) {
    List<Case> cases = new ArrayList<>();
    for (int k = 0; k < kernels.size(); k++) {
      cases.add(
          new Case(
              kernels.get(k),
              schemes.get(k % schemes.size()),
              1e-3,
              SETS.get(k / 2 % 2),
              3,
              false));
    }
    for (String scheme : schemes) {
      cases.add(new Case("matern:length=0.3", scheme, 1e-6, "cantor", 3, false));
      cases.add(new Case("stokeslet", scheme, 1e-6, "cantor", 3, false));
      cases.add(new Case("helmholtz:k=5", scheme, 1e-6, "uniform", 3, false));
      cases.add(new Case("dipole", scheme, 1e-3, "uniform", 3, true));
      cases.add(new Case("laplace2d", scheme, 1e-6, "uniform", 2, true));
      cases.add(new Case("helmholtz:k=5", scheme, 1e-6, "cantor", 2, true));
      cases.add(new Case("stokeslet", scheme, 1e-3, "uniform", 2, true));
      cases.add(new Case("thin-plate", scheme, 1e-9, "cantor", 2, false));
      cases.add(new Case("cubic", scheme, 1e-6, "uniform", 1, true));
      cases.add(new Case("gaussian:length=0.1", scheme, 1e-9, "cantor", 1, true));
    }
    return cases.stream();
  }

  private static Stream<Case> whole(List<String> kernels, List<String> schemes) {
    List<Case> cases = new ArrayList<>();
    for (String kernel : kernels) {
      for (String scheme : schemes) {
        for (double tolerance : new double[] {1e-3, 1e-6, 1e-9}) {
          SETS.forEach(set -> cases.add(new Case(kernel, scheme, tolerance, set, 3, false)));
        }
      }
    }
    return cases.stream();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void meetsItsTolerance(Case run) throws IOException {
    Kernel kernel = PLUGINS.kernel(run.kernel());
    PointSet set =
        PLUGINS.read(
            run.set() + ":n=3000",
            SourceRequest.defaults().withDimension(run.dimension()).withChargesFor(kernel.shape()));
    Plan plan =
        Fmm.kernel(run.kernel(), PLUGINS)
            .scheme(run.scheme())
            .strategy("single-threshold:threshold=30")
            .tolerance(run.tolerance())
            .gradient(run.gradient())
            .applies(1000) // so that it rounds as a large sum does
            .plan(set.points());
    double error =
        error(
            kernel,
            set,
            run.gradient() ? 1 + run.dimension() : 1,
            plan.apply(set.charges().get(0)));
    long m2l = plan.statistics().operations().get("m2l");
    System.out.printf(
        "%s: error %.1e, order %d, m2l %d%n", run, error, plan.statistics().order(), m2l);
    assertThat(error).isLessThanOrEqualTo(run.tolerance());
    assertThat(m2l).as("M2L operations").isPositive();
  }

  /** The relative 2-norm error of the values or of the gradients, whichever is worse. */
  private static double error(Kernel kernel, PointSet set, int outputs, double[] results) {
    double[] errors = new double[2];
    double[] norms = new double[2];
    for (int target = 0; target < set.points().size(); target += STRIDE) {
      double[] exact = directSum(kernel, set.points(), set.charges().get(0), target, outputs);
      for (int row = 0; row < exact.length; row++) {
        int quantity = row / kernel.shape().parts() % outputs == 0 ? 0 : 1;
        errors[quantity] += Math.pow(results[target * exact.length + row] - exact[row], 2);
        norms[quantity] += exact[row] * exact[row];
      }
    }
    return Math.sqrt(Math.max(errors[0] / norms[0], outputs == 1 ? 0 : errors[1] / norms[1]));
  }

  private static double[] directSum(
      Kernel kernel, Points points, double[] charges, int target, int outputs) {
    Shape shape = kernel.shape();
    int parts = shape.parts();
    double[] sums = new double[shape.results() * outputs * parts];
    double[] d = new double[3];
    double[] entries = new double[shape.entries()];
    double[] derivatives = new double[3 * shape.entries()];
    for (int source = 0; source < points.size(); source++) {
      for (int axis = 0; axis < points.dimension(); axis++) {
        d[axis] = points.coordinate(target, axis) - points.coordinate(source, axis);
      }
      boolean apart = d[0] != 0 || d[1] != 0 || d[2] != 0;
      kernel.value(d[0], d[1], d[2], entries);
      if (!apart && !Double.isFinite(entries[0])) {
        continue;
      }
      if (apart && outputs > 1) {
        differentiate(kernel, d, derivatives);
      }
      for (int output = 0; output < (apart ? outputs : 1); output++) {
        double[] k = output == 0 ? entries : derivatives;
        int e = output == 0 ? 0 : (output - 1) * entries.length;
        for (int row = 0; row < shape.results(); row++) {
          int at = (row * outputs + output) * parts;
          for (int column = 0; column < shape.charges(); column++, e += parts) {
            int q = (source * shape.charges() + column) * parts;
            sums[at] += k[e] * charges[q];
            if (shape.complex()) {
              sums[at] -= k[e + 1] * charges[q + 1];
              sums[at + 1] += k[e] * charges[q + 1] + k[e + 1] * charges[q];
            }
          }
        }
      }
    }
    return sums;
  }

  private static void differentiate(Kernel kernel, double[] d, double[] derivatives) {
    if (kernel instanceof RadialKernel radial) {
      double r = RadialKernel.distance(d[0], d[1], d[2]);
      double slope = radial.derivative(r) / r;
      for (int axis = 0; axis < 3; axis++) {
        derivatives[axis] = slope * d[axis];
      }
    } else {
      kernel.gradient(d[0], d[1], d[2], derivatives);
    }
  }
}
