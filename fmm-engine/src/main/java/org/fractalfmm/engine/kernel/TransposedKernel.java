package org.fractalfmm.engine.kernel;

import java.util.OptionalDouble;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.Parity;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.engine.runtime.PerThread;

/**
 * K(-d) transposed, without conjugation, for some of a kernel's outputs. A charge has a number for
 * each of those outputs of each of the kernel's results.
 */
public final class TransposedKernel implements Kernel {
  private static final int BLOCK = 1024;

  private final RealKernel real;
  private final int lowest;
  private final Shape shape;

  /** For each entry, the kernel's plane. */
  private final int[] planes;

  private final PerThread<BlockEvaluator> blocks;
  private final PerThread<PairEvaluator> pairs;

  /**
   * Takes the outputs from a lowest order of derivative up to the highest that the real kernel has.
   */
  public TransposedKernel(RealKernel real, int lowest) {
    this.real = real;
    this.lowest = lowest;
    blocks = new PerThread<>(() -> new BlockEvaluator(real, BLOCK));
    pairs = new PerThread<>(() -> new PairEvaluator(real));
    Shape given = real.kernel().shape();
    int outputs = real.outputs() - firstOutput();
    shape = new Shape(given.charges(), given.results() * outputs, given.complex());
    planes = new int[shape.entries()];
    for (int entry = 0; entry < planes.length; entry++) {
      int row = entry / shape.parts() / shape.charges();
      int column = entry / shape.parts() % shape.charges();
      planes[entry] =
          Derivatives.inSpace(real.dimension(), firstOutput() + column % outputs) * given.entries()
              + (column / outputs * given.charges() + row) * shape.parts()
              + entry % shape.parts();
    }
  }

  /**
   * The transposed values of a kernel. An even scalar one is its own, and so keeps its quickest
   * forms.
   */
  public static Kernel ofValues(RealKernel real) {
    Kernel kernel = real.kernel();
    boolean scalar = kernel.shape().entries() == kernel.shape().parts();
    return scalar && kernel.parity() == Parity.EVEN
        ? kernel
        : new TransposedKernel(new RealKernel(kernel, real.dimension(), Derivatives.NONE), 0);
  }

  /** The kernel whose outputs it takes. */
  public RealKernel original() {
    return real;
  }

  public int firstOutput() {
    return Derivatives.firstOutput(real.dimension(), lowest);
  }

  @Override
  public void value(double dx, double dy, double dz, double[] entries) {
    double[] all = pairs.get().at(-dx, -dy, -dz);
    for (int entry = 0; entry < planes.length; entry++) {
      entries[entry] = all[planes[entry]];
    }
  }

  @Override
  public boolean values(int count, double[] dx, double[] dy, double[] dz, double[][] entries) {
    BlockEvaluator evaluator = blocks.get();
    double[][] d = {dx, dy, dz};
    for (int first = 0; first < count; first += BLOCK) {
      int block = Math.min(BLOCK, count - first);
      for (int axis = 0; axis < 3; axis++) {
        System.arraycopy(d[axis], first, evaluator.displacements()[axis], 0, block);
        negate(block, evaluator.displacements()[axis]);
      }
      evaluator.evaluate(block);
      for (int entry = 0; entry < planes.length; entry++) {
        System.arraycopy(evaluator.planes()[planes[entry]], 0, entries[entry], first, block);
      }
    }
    return true;
  }

  private static void negate(int count, double[] values) {
    for (int i = 0; i < count; i++) {
      values[i] = -values[i];
    }
  }

  @Override
  public Shape shape() {
    return shape;
  }

  @Override
  public Parity parity() {
    Parity given = real.kernel().parity();
    if (!keepsLaws() || given == Parity.NONE) {
      return Parity.NONE;
    }
    return (given == Parity.EVEN) == (lowest % 2 == 0) ? Parity.EVEN : Parity.ODD;
  }

  @Override
  public OptionalDouble homogeneity() {
    OptionalDouble given = real.kernel().homogeneity();
    return keepsLaws() && given.isPresent()
        ? OptionalDouble.of(given.getAsDouble() - lowest)
        : OptionalDouble.empty();
  }

  /**
   * Each order has a parity and a degree of its own, and differences keep those only to within
   * their error.
   */
  private boolean keepsLaws() {
    return lowest == real.derivatives().order() && !real.differenced();
  }

  @Override
  public double support() {
    return real.kernel().support();
  }

  @Override
  public Kernel approximate(double relativeError) {
    return new TransposedKernel(real.approximate(relativeError), lowest);
  }

  /** The same with tables, where those are faster. */
  TransposedKernel tabulatedFrom(double shortest, double width, boolean wellSpaced) {
    return new TransposedKernel(real.tabulatedFrom(shortest, width, wellSpaced), lowest);
  }

  /** Each plane is made and then copied. */
  @Override
  public double cost() {
    return real.cost() + 0.3 * real.planes();
  }
}
