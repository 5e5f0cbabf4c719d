package org.fractalfmm.engine.check;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.BlockEvaluator;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.passes.direct.DirectSum;

/** A kernel's magnitudes as a kernel of their own, with a row for each quantity. For one thread. */
final class Magnitudes implements Kernel {
  private final RealKernel real;
  private final BlockEvaluator evaluator;
  private final double[][] single;

  /** The magnitude of a radial kernel is radial, and so keeps the quickest loops. */
  private record RadialMagnitude(RadialKernel kernel) implements RadialKernel {
    @Override
    public double value(double r) {
      return Math.abs(kernel.value(r));
    }

    @Override
    public boolean profile(int count, double[] squares, double[] values) {
      boolean done = kernel.profile(count, squares, values);
      for (int i = 0; i < count; i++) {
        values[i] = Math.abs(values[i]);
      }
      return done;
    }

    @Override
    public OptionalDouble homogeneity() {
      return kernel.homogeneity();
    }
  }

  private Magnitudes(RealKernel real) {
    this.real = real;
    evaluator = new BlockEvaluator(real, DirectSum.MOST_PAIRS_A_BLOCK);
    single = new double[real.quantities()][1];
  }

  static RealKernel of(RealKernel real, Geometry geometry) {
    Kernel kernel =
        real.kernel() instanceof RadialKernel radial && !real.differentiated()
            ? new RadialMagnitude(radial)
            : new Magnitudes(real);
    return new RealKernel(kernel, real.dimension(), Derivatives.NONE)
        .within(geometry.span(), geometry.wellSpaced());
  }

  @Override
  public Shape shape() {
    return new Shape(real.quantities(), 1, false);
  }

  @Override
  public void value(double dx, double dy, double dz, double[] entries) {
    values(1, new double[] {dx}, new double[] {dy}, new double[] {dz}, single);
    Arrays.setAll(entries, quantity -> single[quantity][0]);
  }

  @Override
  public boolean values(int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    System.arraycopy(dx, 0, evaluator.displacements()[0], 0, count);
    System.arraycopy(dy, 0, evaluator.displacements()[1], 0, count);
    System.arraycopy(dz, 0, evaluator.displacements()[2], 0, count);
    evaluator.evaluate(count);
    evaluator.magnitudes(count, entries, 0);
    return true;
  }
}
