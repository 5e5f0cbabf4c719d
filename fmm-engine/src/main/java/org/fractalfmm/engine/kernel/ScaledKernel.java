package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.engine.runtime.Interrupts;

/** The kernel in the units of one level's cells, each quantity over a unit of its own. */
public final class ScaledKernel implements CellKernel {
  private static final int BLOCK = 512;
  private static final int PROBES = 16;

  private final RealKernel real;
  private final double width;
  private final double[] units;

  /** Idle scratch space. In a thread-local it would keep the kernel's class loader alive. */
  private final Queue<BlockEvaluator> evaluators = new ConcurrentLinkedQueue<>();

  /**
   * Scales a kernel.
   *
   * @param width the width of the level's cells
   * @param units for each quantity, what its entries are divided by
   */
  public ScaledKernel(RealKernel real, double width, double[] units) {
    this.real = real;
    this.width = width;
    this.units = units.clone();
  }

  @Override
  public int rows() {
    return real.rows();
  }

  @Override
  public int columns() {
    return real.columns();
  }

  @Override
  public boolean symmetric() {
    if (rows() != columns() || !real.mirrored() || real.gradient()) {
      return false;
    }
    double[][] displacements = new double[real.dimension()][];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(displacements, axis -> random.doubles(PROBES, 2, 5).toArray());
    double[][] entries = new double[rows() * columns()][PROBES];
    evaluate(displacements, PROBES, entries);
    int mirror = real.terms().get(0).mirror();
    for (int entry = 0; entry < entries.length; entry++) {
      double[] transposed = entries[entry % rows() * rows() + entry / rows()];
      for (int i = 0; i < PROBES; i++) {
        if (!(Math.abs(mirror * entries[entry][i] - transposed[i])
            <= 1e-14 * Math.abs(transposed[i]))) {
          return false;
        }
      }
    }
    return true;
  }

  /** A row's unit. Imaginary rows are negated, which makes a complex entry a symmetric block. */
  public static double unit(RealKernel real, double[] units, int row) {
    return (real.imaginary(row) ? -1 : 1) * units[real.quantity(row)];
  }

  @Override
  public void evaluate(double[][] displacements, int count, double[][] entries) {
    Interrupts.check();
    BlockEvaluator idle = evaluators.poll();
    BlockEvaluator evaluator = idle != null ? idle : new BlockEvaluator(real, BLOCK);
    for (int first = 0; first < count; first += BLOCK) {
      int block = Math.min(BLOCK, count - first);
      for (int axis = 0; axis < displacements.length; axis++) {
        double[] scaled = evaluator.displacements()[axis];
        System.arraycopy(displacements[axis], first, scaled, 0, block);
        scale(scaled, 0, block, width / 2);
      }
      evaluator.evaluate(block);
      for (RealKernel.Term term : real.terms()) {
        double[] entry = entries[term.row() * real.columns() + term.column()];
        System.arraycopy(evaluator.planes()[term.plane()], 0, entry, first, block);
        scale(entry, first, first + block, term.sign() / unit(real, units, term.row()));
      }
    }
    evaluators.add(evaluator);
  }

  private static void scale(double[] values, int from, int to, double factor) {
    for (int i = from; i < to; i++) {
      values[i] *= factor;
    }
  }
}
