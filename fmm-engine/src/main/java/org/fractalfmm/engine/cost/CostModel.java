package org.fractalfmm.engine.cost;

import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;
import org.fractalfmm.numerics.Functions;

/**
 * The times of this engine's operators for a kernel and scheme, before any is built. The constants
 * are measured on one AVX-512 core; no clock is read, so plans repeat.
 */
public final class CostModel implements Costs {
  /** The operations that a matrix product does in a nanosecond. */
  private static final double FLOPS = 80;

  // Nanoseconds for a pair: its distance, a vectorized 1/r, and one term's multiply-add.
  private static final double DISTANCE = 0.13;
  private static final double ROOT = 0.22;
  private static final double TERM = 0.07;

  /** Nanoseconds to turn a pair's slope into derivatives along the axes. */
  private static final double DIRECTION = 0.5;

  // Nanoseconds for a pair in the fused loops for 1/r.
  private static final double FUSED_ROUGH = 0.25;
  private static final double FUSED = 0.31;
  private static final double FUSED_GRADIENT = 0.6;
  private static final double FUSED_TENSOR = 0.8;

  /** A kernel's block form takes this many times as long with its derivatives. */
  private static final double WITH_DERIVATIVES = 1.5;

  /** Nanoseconds for a cell's field whatever its order: the calls, and finding its places. */
  private static final double CELL = 200;

  /** Nanoseconds for one of a point's cardinal functions, in P2M and L2P together. */
  private static final double CARDINAL = 3;

  /**
   * The orders that a digit takes: at the closest approach, 1/r gains log10(2 + sqrt 5) an order.
   */
  private static final double ORDERS_A_DIGIT = 1.6;

  /** Derivatives have the orders and ranks that values have at a tolerance this much tighter. */
  private static final double DERIVATIVES_TIGHTER = 20;

  /** Right-hand sides that share kernel evaluations. More would gain little, and cost memory. */
  public static final int MOST_RIGHT_HAND_SIDES = 16;

  /** Nanoseconds, on two cores together, to load and compile the far field's code in a new JVM. */
  private static final double WARM_UP = 1.5e9;

  /** The levels with operators of their own that a kernel which is not homogeneous usually has. */
  private static final int USUAL_LEVELS = 3;

  /** Five minutes of one core, in nanoseconds. A longer direct sum is not begun unasked. */
  private static final double LONGEST_DIRECT_SUM = 3e11;

  private final SumRequest sum;
  private final RealKernel kernel;
  private final double accuracy;
  private final double pair;
  private final double translation;
  private final double cell;
  private final double point;
  private final double setup;
  private final int nodes;

  /**
   * The model for a sum whose near field uses the given kernel. Times are for one right-hand side.
   */
  public CostModel(SumRequest sum, RealKernel kernel) {
    this.sum = sum;
    this.kernel = kernel;
    Settings settings = sum.settings();
    accuracy = sum.tolerance() / (kernel.gradient() ? DERIVATIVES_TIGHTER : 1);
    pair =
        oneWay(kernel, Math.min(settings.rightHandSides(), MOST_RIGHT_HAND_SIDES))
            / (sum.targetsAreSources() && kernel.mirrored() ? 2 : 1);
    int dimension = kernel.dimension();
    int maxOrder = settings.scheme().value().maxOrder(dimension);
    if (maxOrder == 0) {
      nodes = 0;
      translation = cell = point = setup = Double.POSITIVE_INFINITY;
      return;
    }
    int order =
        Math.min(
            maxOrder,
            settings
                .order()
                .orElse((int) Math.round(ORDERS_A_DIGIT * -Math.log10(accuracy) - 0.5)));
    Basis basis = settings.scheme().value().basis(dimension, order);
    int fields = kernel.rows() + kernel.columns();
    nodes = basis.size();
    translation = basis.translationFlops(kernel.rows(), kernel.columns(), accuracy) / FLOPS;
    // A node is zeroed and copied in a nanosecond, and takes a product along each axis both ways.
    cell =
        basis.packingFlops(kernel.rows(), kernel.columns(), accuracy) / FLOPS
            + fields * (CELL + nodes * (1 + 4.0 * dimension * order / FLOPS));
    point = CARDINAL * dimension * order + fields * 3.0 * nodes / FLOPS;
    // Below three dimensions the loops are short, and most never need the optimizing compiler.
    double warmUp =
        (dimension == 3 ? WARM_UP : WARM_UP / 8)
            / settings.applies().orElse(SumRequest.USUAL_APPLIES);
    setup =
        warmUp / settings.rightHandSides()
            + (kernel.kernel().homogeneity().isPresent() ? 1 : USUAL_LEVELS) * building(basis);
  }

  private static double oneWay(RealKernel kernel, int sides) {
    if (sides == 1 && kernel.isotropicTensor().isPresent()) {
      return FUSED_TENSOR;
    }
    if (sides == 1 && kernel.fused()) {
      return kernel.gradient()
          ? FUSED_GRADIENT
          : kernel.allowedError() >= Functions.ROUGH ? FUSED_ROUGH : FUSED;
    }
    double evaluation =
        DISTANCE
            + (kernel.gradient()
                ? DIRECTION + WITH_DERIVATIVES * ROOT * kernel.cost()
                : ROOT * kernel.cost());
    return evaluation / sides + TERM * kernel.terms().size();
  }

  @Override
  public double pair() {
    return pair;
  }

  @Override
  public double translation() {
    return translation;
  }

  @Override
  public double cell() {
    return cell;
  }

  @Override
  public double point() {
    return point;
  }

  @Override
  public double setup() {
    return setup;
  }

  @Override
  public int nodes() {
    return nodes;
  }

  /** Whether a direct sum of so many pairs would end within minutes. */
  public boolean affords(double pairs) {
    return pairs * pair <= LONGEST_DIRECT_SUM;
  }

  /** What an apply saves by M2L between some pairs of cells, over summing their points directly. */
  public double savedByM2l(double pointPairs, long cellPairs) {
    return pointPairs * pair - (double) cellPairs * translation;
  }

  /** What an apply bears of the time to build one level's operators. */
  public double building(Basis basis) {
    return basis.buildingFlops(kernel.rows(), kernel.columns(), accuracy)
        / FLOPS
        / sum.applies()
        / sum.settings().rightHandSides();
  }
}
