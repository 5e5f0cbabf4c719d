package org.fractalfmm.engine.contract;

import java.util.Arrays;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.engine.kernel.BlockEvaluator;
import org.fractalfmm.engine.kernel.PairEvaluator;
import org.fractalfmm.engine.kernel.RealKernel;

/**
 * A kernel's gradient as a kernel of its own, so that the checks of first derivatives serve for the
 * second. For one thread.
 */
final class GradientAsKernel implements Kernel {
  private final RealKernel real;
  private final PairEvaluator pairs;
  private final int size;

  GradientAsKernel(Kernel kernel) {
    real = new RealKernel(kernel, 3, Derivatives.HESSIAN);
    pairs = new PairEvaluator(real);
    size = kernel.shape().entries();
  }

  /** Whether the kernel has formulas for both orders. */
  boolean hasFormulas() {
    return !real.differenced();
  }

  @Override
  public Shape shape() {
    return new Shape(3 * size, 1, false);
  }

  @Override
  public void value(double dx, double dy, double dz, double[] entries) {
    System.arraycopy(pairs.at(dx, dy, dz), size, entries, 0, 3 * size);
  }

  @Override
  public boolean gradient(double dx, double dy, double dz, double[] derivatives) {
    double[] planes = pairs.at(dx, dy, dz);
    Arrays.setAll(derivatives, at -> planes[plane(3 * size + at)]);
    return true;
  }

  @Override
  public boolean valuesAndGradients(
      int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    BlockEvaluator block = new BlockEvaluator(real, count);
    double[][] d = {dx, dy, dz};
    for (int axis = 0; axis < 3; axis++) {
      System.arraycopy(d[axis], 0, block.displacements()[axis], 0, count);
    }
    block.evaluate(count);
    for (int entry = 0; entry < entries.length; entry++) {
      System.arraycopy(block.planes()[plane(entry)], 0, entries[entry], 0, count);
    }
    return true;
  }

  /** The kernel's plane for one of this one's entries, or after those their derivatives. */
  private int plane(int entry) {
    int first = entry / size % 3;
    int second = entry / size / 3 - 1;
    int output = second < 0 ? 1 + first : first == second ? 4 + first : 6 + first + second;
    return output * size + entry % size;
  }
}
