package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.scheme.CellKernel;
import org.fractalfmm.engine.runtime.Interrupts;

/** The kernel in the units of one level's cells, each quantity over a unit of its own. */
public final class ScaledKernel implements CellKernel {
  private static final int BLOCK = 512;
  private static final int PROBES = 16;

  private final RealKernel real;
  private final double width;
  private final double[] units;
  private final ToDoubleFunction<int[]> allowances;

  /** Idle scratch space. In a thread-local it would keep the kernel's class loader alive. */
  private final Queue<BlockEvaluator> evaluators = new ConcurrentLinkedQueue<>();

  /** The kernel between cells of a width, in its own units. */
  public ScaledKernel(RealKernel real, double width) {
    this(real, width, real.ones(), offset -> 1);
  }

  /**
   * Scales a kernel.
   *
   * @param width the width of the level's cells
   * @param units for each quantity, what its entries are divided by
   * @param allowances see {@link #allowance}
   */
  public ScaledKernel(
      RealKernel real, double width, double[] units, ToDoubleFunction<int[]> allowances) {
    this.real = real;
    this.width = width;
    this.units = units.clone();
    this.allowances = allowances;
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
    if (rows() != columns() || !real.mirrored() || real.differentiated()) {
      return false;
    }
    double[][] displacements = new double[real.dimension()][];
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(displacements, axis -> random.doubles(PROBES, 2, 5).toArray());
    double[][] entries = entries(displacements);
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

  /**
   * The displacements from each of some sources to each of some targets, as [axis][target, source].
   */
  public static double[][] between(Points targets, int[] rows, Points sources, int[] columns) {
    double[][] displacements = new double[targets.dimension()][rows.length * columns.length];
    for (int axis = 0; axis < displacements.length; axis++) {
      for (int i = 0; i < displacements[axis].length; i++) {
        displacements[axis][i] =
            targets.coordinate(rows[i / columns.length], axis)
                - sources.coordinate(columns[i % columns.length], axis);
      }
    }
    return displacements;
  }

  /** A row's unit. Imaginary rows are negated, which makes a complex entry a symmetric block. */
  public static double unit(RealKernel real, double[] units, int row) {
    return (real.imaginary(row) ? -1 : 1) * units[real.quantity(row)];
  }

  @Override
  public boolean allowsFloats() {
    return real.floats();
  }

  @Override
  public double allowance(int[] offset) {
    return allowances.applyAsDouble(offset);
  }

  @Override
  public void evaluate(double[][] displacements, int count, double[][] entries) {
    BlockEvaluator evaluator = borrow();
    for (int first = 0; first < count; first += BLOCK) {
      int block = evaluateBlock(evaluator, displacements, first, count);
      for (RealKernel.Term term : real.terms()) {
        double[] entry = entries[term.row() * real.columns() + term.column()];
        System.arraycopy(evaluator.planes()[term.plane()], 0, entry, first, block);
        scale(entry, first, first + block, term.sign() / unit(real, units, term.row()));
      }
    }
    evaluators.add(evaluator);
  }

  /**
   * The {@link BlockEvaluator#magnitudes} at displacements, as [quantity][pair], not over the
   * units.
   */
  public double[][] magnitudes(double[][] displacements) {
    int count = displacements[0].length;
    double[][] magnitudes = new double[real.quantities()][count];
    BlockEvaluator evaluator = borrow();
    for (int first = 0; first < count; first += BLOCK) {
      evaluator.magnitudes(
          evaluateBlock(evaluator, displacements, first, count), magnitudes, first);
    }
    evaluators.add(evaluator);
    return magnitudes;
  }

  /**
   * What errors are relative to: the given magnitudes, raised to each quantity's floor. Near the
   * kernel's zeros they are also raised to half the lesser of a displacement's two neighbours along
   * any axis, a quarter of its length away. Where a kernel only falls or only rises, however
   * steeply, that is below its own magnitude.
   */
  public double[][] sizes(double[][] displacements, double[][] magnitudes, List<Double> floors) {
    double[][] sizes = Stream.of(magnitudes).map(double[]::clone).toArray(double[][]::new);
    for (int axis = 0; axis < displacements.length; axis++) {
      double[][] before = magnitudes(moved(displacements, axis, -0.25));
      double[][] after = magnitudes(moved(displacements, axis, 0.25));
      for (int q = 0; q < sizes.length; q++) {
        raise(sizes[q], floors.get(q), before[q], after[q]);
      }
    }
    return sizes;
  }

  private static void raise(double[] sizes, double floor, double[] a, double[] b) {
    for (int i = 0; i < sizes.length; i++) {
      double half = Math.min(a[i], b[i]) / 2;
      sizes[i] = Math.max(sizes[i], half > floor ? half : floor);
    }
  }

  /** The entries at displacements, as [row * columns + column][pair]. */
  public double[][] entries(double[][] displacements) {
    double[][] entries = new double[rows() * columns()][displacements[0].length];
    evaluate(displacements, displacements[0].length, entries);
    return entries;
  }

  /** The field of a charge, as [row][pair], given the {@link #entries}. */
  public static double[][] field(double[][] entries, double[] charge) {
    double[][] field = new double[entries.length / charge.length][entries[0].length];
    for (int entry = 0; entry < entries.length; entry++) {
      double[] row = field[entry / charge.length];
      double component = charge[entry % charge.length];
      for (int pair = 0; pair < row.length; pair++) {
        row[pair] += entries[entry][pair] * component;
      }
    }
    return field;
  }

  private static double[][] moved(double[][] displacements, int along, double share) {
    double[][] moved = displacements.clone();
    moved[along] = new double[displacements[0].length];
    for (int pair = 0; pair < moved[along].length; pair++) {
      double distance = 0;
      for (double[] axis : displacements) {
        distance = Math.max(distance, Math.abs(axis[pair]));
      }
      moved[along][pair] = displacements[along][pair] + share * distance;
    }
    return moved;
  }

  private BlockEvaluator borrow() {
    Interrupts.check();
    BlockEvaluator idle = evaluators.poll();
    return idle != null ? idle : new BlockEvaluator(real, BLOCK);
  }

  /**
   * Evaluates the displacements from the first on, as far as a block reaches, and returns how many.
   */
  private int evaluateBlock(
      BlockEvaluator evaluator, double[][] displacements, int first, int end) {
    int block = Math.min(BLOCK, end - first);
    List<double[]> frame = real.frame();
    for (int axis = 0; axis < displacements.length; axis++) {
      double[] scaled = evaluator.displacements()[axis];
      System.arraycopy(displacements[axis], first, scaled, 0, block);
      scale(scaled, 0, block, width / 2 * (frame.isEmpty() ? 1 : frame.get(axis)[axis]));
      for (int along = 0; !frame.isEmpty() && along < displacements.length; along++) {
        double factor = along == axis ? 0 : width / 2 * frame.get(along)[axis];
        for (int i = 0; factor != 0 && i < block; i++) {
          scaled[i] += factor * displacements[along][first + i];
        }
      }
    }
    evaluator.evaluate(block);
    return block;
  }

  private static void scale(double[] values, int from, int to, double factor) {
    for (int i = from; i < to; i++) {
      values[i] *= factor;
    }
  }
}
