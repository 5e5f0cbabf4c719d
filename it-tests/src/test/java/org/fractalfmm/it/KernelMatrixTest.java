package org.fractalfmm.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.IntStream;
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

  /** The axes along which each output is differentiated. */
  private static final int[][] OUTPUTS = {
    {}, {0}, {1}, {2}, {0, 0}, {1, 1}, {2, 2}, {0, 1}, {0, 2}, {1, 2}
  };

  private static final List<String> SETS = List.of("uniform", "cantor");

  /** Parameters that make a kernel vary within the unit cube; other kernels take their defaults. */
  private static final Map<String, List<String>> PARAMETERS =
      Map.ofEntries(
          Map.entry("rpy", List.of(":radius=0.002")),
          Map.entry("gravity", List.of(":softening=0.01")),
          Map.entry("yukawa", List.of(":kappa=2")),
          Map.entry("helmholtz", List.of(":k=5,damping=0.5")),
          Map.entry("gaussian", List.of(":length=0.3")),
          Map.entry(
              "matern", List.of(":length=0.3,nu=0.5", ":length=0.3,nu=1.5", ":length=0.3,nu=2.5")),
          Map.entry("multiquadric", List.of(":c=0.1")),
          Map.entry("inverse-multiquadric", List.of(":c=0.1")),
          Map.entry("inverse-quadratic", List.of(":c=0.1")),
          Map.entry("spherical", List.of(":range=1.2")),
          Map.entry("wendland", List.of(":range=1.2")));

  record Case(
      String kernel, String scheme, double tolerance, String set, int dimension, int derivatives) {}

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
              kernels.get(k), schemes.get(k % schemes.size()), 1e-3, SETS.get(k / 2 % 2), 3, 0));
    }
    for (String scheme : schemes) {
      cases.add(new Case("matern:length=0.3", scheme, 1e-6, "cantor", 3, 0));
      cases.add(new Case("stokeslet", scheme, 1e-6, "cantor", 3, 0));
      cases.add(new Case("helmholtz:k=5", scheme, 1e-6, "uniform", 3, 0));
      cases.add(new Case("dipole", scheme, 1e-3, "uniform", 3, 1));
      cases.add(new Case("laplace2d", scheme, 1e-6, "uniform", 2, 1));
      cases.add(new Case("helmholtz:k=5", scheme, 1e-6, "cantor", 2, 1));
      cases.add(new Case("stokeslet", scheme, 1e-3, "uniform", 2, 1));
      cases.add(new Case("matern:length=0.3", scheme, 1e-6, "uniform", 2, 2));
      cases.add(new Case("thin-plate", scheme, 1e-9, "cantor", 2, 0));
      cases.add(new Case("cubic", scheme, 1e-6, "uniform", 1, 1));
      cases.add(new Case("gaussian:length=0.1", scheme, 1e-9, "cantor", 1, 1));
    }
    return cases.stream();
  }

  private static Stream<Case> whole(List<String> kernels, List<String> schemes) {
    List<Case> cases = new ArrayList<>();
    for (String kernel : kernels) {
      for (String scheme : schemes) {
        for (double tolerance : new double[] {1e-3, 1e-6, 1e-9}) {
          SETS.forEach(set -> cases.add(new Case(kernel, scheme, tolerance, set, 3, 0)));
        }
        if (PLUGINS.kernel(kernel).shape().charges() == 1) {
          cases.add(new Case(kernel, scheme, 1e-4, "uniform", 3, 2));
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
            .gradient(run.derivatives() == 1)
            .hessian(run.derivatives() == 2)
            .applies(1000) // so that it rounds as a large sum does
            .plan(set.points());
    double error = error(kernel, set, run.derivatives(), plan.apply(set.charges().get(0)));
    long m2l = plan.statistics().operations().get("m2l");
    System.out.printf(
        "%s: error %.1e, order %d, m2l %d%n", run, error, plan.statistics().order(), m2l);
    assertThat(error).isLessThanOrEqualTo(run.tolerance());
    assertThat(m2l).as("M2L operations").isPositive();
  }

  /** The worst relative 2-norm error of the values, and of each order of derivative. */
  private static double error(Kernel kernel, PointSet set, int order, double[] results) {
    int dimension = set.points().dimension();
    List<int[]> outputs =
        Stream.of(OUTPUTS)
            .filter(
                axes ->
                    axes.length <= order && Arrays.stream(axes).allMatch(axis -> axis < dimension))
            .toList();
    double[] errors = new double[order + 1];
    double[] norms = new double[order + 1];
    for (int target = 0; target < set.points().size(); target += STRIDE) {
      double[] exact = directSum(kernel, set.points(), set.charges().get(0), target, outputs);
      for (int row = 0; row < exact.length; row++) {
        int quantity = outputs.get(row / kernel.shape().parts() % outputs.size()).length;
        errors[quantity] += Math.pow(results[target * exact.length + row] - exact[row], 2);
        norms[quantity] += exact[row] * exact[row];
      }
    }
    return IntStream.rangeClosed(0, order)
        .mapToDouble(q -> Math.sqrt(errors[q] / norms[q]))
        .max()
        .orElseThrow();
  }

  private static double[] directSum(
      Kernel kernel, Points points, double[] charges, int target, List<int[]> wanted) {
    int outputs = wanted.size();
    int[] planes = wanted.stream().mapToInt(Arrays.asList(OUTPUTS)::indexOf).toArray();
    Shape shape = kernel.shape();
    int parts = shape.parts();
    double[] sums = new double[shape.results() * outputs * parts];
    double[] d = new double[3];
    double[] entries = new double[shape.entries()];
    double[] derivatives = new double[9 * shape.entries()];
    for (int source = 0; source < points.size(); source++) {
      for (int axis = 0; axis < points.dimension(); axis++) {
        d[axis] = points.coordinate(target, axis) - points.coordinate(source, axis);
      }
      boolean apart = d[0] != 0 || d[1] != 0 || d[2] != 0;
      kernel.value(d[0], d[1], d[2], entries);
      if (!apart && !Double.isFinite(entries[0])) {
        continue;
      }
      if (outputs > 1) {
        differentiate(kernel, d, wanted.get(outputs - 1).length, derivatives);
      }
      for (int output = 0; output < outputs; output++) {
        double[] k = output == 0 ? entries : derivatives;
        int e = output == 0 ? 0 : (planes[output] - 1) * entries.length;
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

  /**
   * Writes the first derivatives, and any second ones. At no distance only a smooth radial kernel
   * has any.
   */
  private static void differentiate(Kernel kernel, double[] d, int order, double[] derivatives) {
    double r = RadialKernel.distance(d[0], d[1], d[2]);
    Arrays.fill(derivatives, 0);
    if (kernel instanceof RadialKernel radial && r == 0) {
      double curvature = radial.secondDerivative(0);
      Arrays.fill(
          derivatives,
          3,
          6,
          radial.derivative(0) == 0 && Double.isFinite(curvature) ? curvature : 0);
    } else if (kernel instanceof RadialKernel radial) {
      double slope = radial.derivative(r) / r;
      double excess = order == 2 ? (radial.secondDerivative(r) - slope) / (r * r) : 0;
      Arrays.setAll(
          derivatives,
          i ->
              i < 3
                  ? slope * d[i]
                  : (i < 6 ? slope : 0) + excess * d[OUTPUTS[i + 1][0]] * d[OUTPUTS[i + 1][1]]);
    } else if (r > 0) {
      kernel.gradient(d[0], d[1], d[2], derivatives);
      double[] seconds = new double[derivatives.length / 9 * 6];
      if (order == 2 && kernel.hessian(d[0], d[1], d[2], seconds)) {
        System.arraycopy(seconds, 0, derivatives, seconds.length / 2, seconds.length);
      }
    }
  }
}
