package org.fractalfmm.engine.cost;

import java.util.OptionalInt;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Scheme;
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

  // Nanoseconds for a pair in the fused loops for 1/r.
  private static final double FUSED_ROUGH = 0.25;
  private static final double FUSED = 0.31;
  private static final double FUSED_GRADIENT = 0.6;

  /** Right-hand sides that share kernel evaluations. More would gain little, and cost memory. */
  public static final int MOST_RIGHT_HAND_SIDES = 16;

  /**
   * A direct sum this short beats loading, compiling and planning a far field, even if repeated.
   */
  private static final double FIXED_SETUP = 3.5e7;

  /** Building operators takes about this many times its bare products. */
  private static final double BUILDING = 10;

  /** That time is spread over fifty applies. */
  private static final double PLANNING_SHARE = BUILDING / 50;

  /** Five minutes of one core, in nanoseconds. A longer direct sum is not begun unasked. */
  private static final double LONGEST_DIRECT_SUM = 3e11;

  private final RealKernel kernel;
  private final int order;
  private final int maxOrder;
  private final double pair;
  private final double translation;
  private final double cell;
  private final double point;
  private final int nodes;

  /** The model for a sum whose near field uses the given kernel. */
  public static CostModel of(SumRequest sum, RealKernel kernel) {
    Settings settings = sum.settings();
    return new CostModel(
        kernel,
        sum.targetsAreSources() && kernel.mirrored(),
        settings.rightHandSides(),
        settings.scheme().value(),
        sum.tolerance(),
        settings.order());
  }

  /**
   * Prices the operators of a kernel under a scheme.
   *
   * @param mutual whether one evaluation of the kernel serves both points of a pair
   */
  public CostModel(
      RealKernel kernel,
      boolean mutual,
      int rightHandSides,
      Scheme scheme,
      double tolerance,
      OptionalInt fixedOrder) {
    this.kernel = kernel;
    int dimension = kernel.dimension();
    maxOrder = scheme.maxOrder(dimension);
    // Tensor interpolation of 1/r gains a little under one digit an order.
    order =
        Math.min(
            maxOrder,
            fixedOrder.orElse(
                (int) Math.round(1.2 * -Math.log10(tolerance) + (kernel.gradient() ? 1.5 : 0.8))));
    // Times are for one right-hand side of those that share an evaluation.
    int sides = Math.min(rightHandSides, MOST_RIGHT_HAND_SIDES);
    double evaluation = DISTANCE + ROOT * kernel.cost() * (kernel.gradient() ? 1.5 : 1);
    double fused =
        kernel.gradient()
            ? FUSED_GRADIENT
            : kernel.allowedError() >= Functions.ROUGH ? FUSED_ROUGH : FUSED;
    pair =
        (sides == 1 && kernel.inverseDistance()
                ? fused
                : evaluation / sides + TERM * kernel.terms().size())
            / (mutual ? 2 : 1);
    if (maxOrder == 0) {
      nodes = 0;
      translation = cell = point = Double.POSITIVE_INFINITY;
      return;
    }
    Basis basis = scheme.basis(dimension, order);
    int fields = kernel.rows() + kernel.columns();
    nodes = basis.size();
    // Derivatives have the ranks that values have at about one more digit.
    double accuracy = kernel.gradient() ? tolerance / 15 : tolerance;
    translation = basis.translationFlops(kernel.rows(), kernel.columns(), accuracy) / FLOPS;
    cell =
        basis.packingFlops(kernel.rows(), kernel.columns(), accuracy) / FLOPS
            + fields * (200 + nodes * (1 + 4.0 * dimension * order / FLOPS));
    point = 3.0 * dimension * order + fields * 3.0 * nodes / FLOPS;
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
    int operatorSets = kernel.kernel().homogeneity().isPresent() ? 1 : 3;
    return (kernel.dimension() == 3 ? FIXED_SETUP : FIXED_SETUP / 8)
        + operatorSets * planning(order) * PLANNING_SHARE;
  }

  /** Whether a direct sum of so many pairs would end within minutes. */
  public boolean affords(double pairs) {
    return pairs * pair <= LONGEST_DIRECT_SUM;
  }

  /** The time to build all operators, for a plan that will be applied only once. */
  public double building() {
    // A clustered set has many levels, and each has its own unless the kernel is homogeneous.
    return (kernel.kernel().homogeneity().isPresent() ? 1 : 10) * BUILDING * planning(order);
  }

  @Override
  public int nodes() {
    return nodes;
  }

  /**
   * The highest order to try for a level that covers so many pairs of points: somewhat above the
   * usual one, and more while building its operators costs less than a few direct sums would.
   */
  public int highestWorthwhileOrder(double pairs) {
    int highest = Math.min(maxOrder, order + Math.max(4, 2 * order / 3));
    while (highest < maxOrder && planning(highest + 1) < 4 * pairs * pair) {
      highest++;
    }
    return highest;
  }

  /** Each offset takes a few products of matrices as large as the rank, about a cell's surface. */
  private double planning(int trialOrder) {
    double rank =
        1.5
            * Math.min(kernel.rows(), kernel.columns())
            * Math.pow(trialOrder, Math.max(1, kernel.dimension() - 1));
    return Math.pow(7, kernel.dimension()) * 4 * rank * rank * rank / FLOPS;
  }
}
