package org.fractalfmm.chebyshev.compressed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.fractalfmm.api.scheme.Interactions;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.FloatProducts;
import org.fractalfmm.numerics.FloatProducts.ScaledMatrix;
import org.fractalfmm.numerics.LowRank;
import org.fractalfmm.numerics.Matrix;

/** M2L in floats, which takes half the time and memory where their rounding is within its error. */
final class FloatOperators implements OffsetOperators {
  /**
   * The root-mean-square error that floats give a local expansion, relative to it, as measured for
   * ranks from 4 to 184.
   */
  private static final double ROUNDING = 1.8 * 0x1p-24;

  /** Rounding of this share of the error allowed adds 3% to it, as the two are independent. */
  private static final double SHARE = 0.25;

  /**
   * Below this mean rank floats save under a tenth of an apply, and take long to repay compiling.
   */
  private static final int LEAST_RANK = 12;

  /** The weakest matrix may be this share of the strongest, and still clear of underflow. */
  private static final double WEAKEST = 0x1p-30;

  /** The sums of so many offsets, an eighth of all, are moved to doubles before they round much. */
  private static final int OFFSETS_A_SUM = 40;

  private record FloatOperator(int offset, ScaledMatrix left, ScaledMatrix right) {}

  private final FloatProducts products;
  private final List<FloatOperator> operators = new ArrayList<>();
  private final int offsets;
  private final int multipoleSize;
  private final int localSize;
  private final int widestMiddle;
  private final long bytes;

  /** What the matrices are in units of. */
  private final double unit;

  private FloatOperators(FloatProducts products, DoubleOperators doubles, double unit) {
    this.products = products;
    this.unit = unit;
    offsets = doubles.offsets();
    multipoleSize = doubles.multipoleSize();
    localSize = doubles.localSize();
    widestMiddle = padded(doubles.highestRank());
    float[] ones = new float[widestMiddle];
    Arrays.fill(ones, 1);
    Map<Matrix, float[]> narrowed = new HashMap<>();
    for (MirroredOperator operator : doubles.operators()) {
      Matrix left = operator.matrix().left();
      Matrix right = operator.matrix().right();
      int middle = padded(right.rows());
      int width = padded(right.columns());
      float[] lefts = narrowed.computeIfAbsent(left, m -> m.toFloats(1 / unit, middle));
      float[] rights = narrowed.computeIfAbsent(right, m -> m.toFloats(1, width));
      operators.add(
          new FloatOperator(
              operator.offset(),
              new ScaledMatrix(left.rows(), middle, lefts, floats(operator.sourceSigns()), ones),
              new ScaledMatrix(right.rows(), width, rights, ones, floats(operator.targetSigns()))));
    }
    long signs = (long) operators.size() * (multipoleSize + localSize);
    bytes = Float.BYTES * (signs + narrowed.values().stream().mapToLong(data -> data.length).sum());
  }

  /**
   * The same operators in floats if those will do, and else as they are.
   *
   * @param allowed for an offset, the Frobenius norm that its matrix's error may have
   */
  static OffsetOperators ifExactEnough(DoubleOperators doubles, IntToDoubleFunction allowed) {
    FloatProducts products = Backend.best().floatProducts();
    Map<LowRank, Double> norms = new HashMap<>();
    for (MirroredOperator operator : doubles.operators()) {
      double norm = norms.computeIfAbsent(operator.matrix(), matrix -> matrix.left().norm());
      if (!(ROUNDING * norm <= SHARE * allowed.applyAsDouble(operator.offset()))) {
        return doubles;
      }
    }
    int ranks = doubles.operators().stream().mapToInt(operator -> operator.matrix().rank()).sum();
    if (products == null || ranks <= LEAST_RANK * doubles.operators().size()) {
      return doubles;
    }
    double strongest = Collections.max(norms.values());
    return Collections.min(norms.values()) > WEAKEST * strongest
        ? new FloatOperators(products, doubles, Math.scalb(1.0, Math.getExponent(strongest)))
        : doubles;
  }

  @Override
  public Translation.Batch batch(Interactions pairs) {
    Renumbering sources = new Renumbering();
    Renumbering targets = new Renumbering();
    PairsByOffset places = PairsByOffset.of(offsets, pairs, sources, targets);
    int[] sourceIndices = sources.indices();
    int[] targetIndices = targets.indices();
    return (multipoles, locals) -> {
      FloatExpansions from =
          FloatExpansions.of(multipoles, sourceIndices, multipoleSize, padded(multipoleSize));
      m2l(places, from, from.reaching(targetIndices, places, localSize, padded(localSize)), locals);
    };
  }

  private void m2l(
      PairsByOffset places, FloatExpansions from, FloatExpansions to, double[] locals) {
    float[] middle = new float[places.most() * widestMiddle];
    int done = 0;
    for (FloatOperator operator : operators) {
      int[] sources = places.sources()[operator.offset()];
      int[] targets = places.targets()[operator.offset()];
      int count = sources.length;
      if (count > 0) {
        int width = operator.left().width();
        int[] rows = Matrix.starts(count, width);
        Arrays.fill(middle, 0, count * width, 0);
        products.multiplyAddFloats(
            count, from.data(), from.starts(sources), operator.left(), middle, rows);
        from.convertUnits(sources, to, targets, middle, width);
        products.multiplyAddFloats(
            count, middle, rows, operator.right(), to.data(), to.starts(targets));
      }
      if (++done % OFFSETS_A_SUM == 0 || done == operators.size()) {
        to.moveTo(locals, unit);
      }
    }
  }

  @Override
  public long bytes() {
    return bytes;
  }

  private float[] floats(double[] values) {
    float[] floats = new float[padded(values.length)];
    for (int i = 0; i < values.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
  }

  private int padded(int length) {
    return (length + products.lanes() - 1) & -products.lanes();
  }
}
