package org.fractalfmm.kernels;

import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import org.fractalfmm.api.Arguments;
import org.fractalfmm.api.Spec;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.KernelProvider;
import org.fractalfmm.api.kernel.RadialKernel;

/** Makes kernels from specs, and calls radial and other ones in one way. */
final class Kernels {
  static final List<KernelProvider> PROVIDERS =
      ServiceLoader.load(KernelProvider.class).stream().map(ServiceLoader.Provider::get).toList();

  private Kernels() {}

  static Kernel of(String text) {
    Spec spec = Spec.parse(text);
    KernelProvider provider =
        PROVIDERS.stream().filter(p -> p.name().equals(spec.name())).findFirst().orElseThrow();
    return provider.create(Arguments.of(spec, provider.parameters()));
  }

  static double[] value(Kernel kernel, double... d) {
    double[] entries = new double[kernel.shape().entries()];
    kernel.value(d[0], d[1], d[2], entries);
    return entries;
  }

  static double[] gradient(Kernel kernel, double... d) {
    if (kernel instanceof RadialKernel radial) {
      double r = RadialKernel.distance(d[0], d[1], d[2]);
      return Arrays.stream(d).map(x -> radial.derivative(r) * (x / r)).toArray();
    }
    double[] derivatives = new double[3 * kernel.shape().entries()];
    require(kernel.gradient(d[0], d[1], d[2], derivatives));
    return derivatives;
  }

  /** The block form's results as [pair][plane], from displacements as [pair][axis]. */
  static double[][] block(Kernel kernel, double[][] pairs, boolean gradient) {
    int count = pairs.length;
    double[][] d = transposed(pairs);
    double[][] planes = new double[kernel.shape().entries() * (gradient ? 4 : 1)][count];
    Arrays.stream(planes).forEach(plane -> Arrays.fill(plane, Double.NaN));
    if (kernel instanceof RadialKernel radial) {
      double[] squares =
          Arrays.stream(pairs).mapToDouble(p -> p[0] * p[0] + p[1] * p[1] + p[2] * p[2]).toArray();
      double[] slopes = planes[0].clone();
      require(
          gradient
              ? radial.profileAndSlopes(count, squares, planes[0], slopes)
              : radial.profile(count, squares, planes[0]));
      for (int plane = 1; plane < planes.length; plane++) {
        double[] along = d[plane - 1];
        Arrays.setAll(planes[plane], i -> slopes[i] * along[i]);
      }
    } else {
      require(
          gradient
              ? kernel.valuesAndGradients(count, d[0], d[1], d[2], planes)
              : kernel.values(count, d[0], d[1], d[2], planes));
    }
    return transposed(planes);
  }

  private static double[][] transposed(double[][] rows) {
    double[][] columns = new double[rows[0].length][];
    Arrays.setAll(columns, j -> Arrays.stream(rows).mapToDouble(row -> row[j]).toArray());
    return columns;
  }

  private static void require(boolean offered) {
    if (!offered) {
      throw new AssertionError("every built-in kernel has a gradient and block forms");
    }
  }
}
