package org.fractalfmm.engine.cost;

import org.fractalfmm.api.Points;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.api.strategy.Costs;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.engine.kernel.FusedLoop;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RadialSeries;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;
import org.fractalfmm.numerics.Backend;
import org.fractalfmm.numerics.Matrix;

/**
 * The times of this engine's operators for a kernel and scheme, before any is built. The constants
 * are measured on one AVX-512 core; no clock is read, so plans repeat.
 *
 * @param distantPair the time of a pair that is too far apart for a short series
 */
public record CostModel(
    double pair,
    double distantPair,
    double translation,
    double cell,
    double point,
    double setup,
    int nodes)
    implements Costs {
  /** The operations that a matrix product does in a nanosecond. */
  private static final double FLOPS = 80;

  // Nanoseconds for a pair: its distance, a vectorized 1/r, and one term's multiply-add.
  private static final double DISTANCE = 0.13;
  private static final double ROOT = 0.22;
  private static final double TERM = 0.07;

  /** Nanoseconds to turn a pair's slope into three derivatives. */
  private static final double DIRECTION = 0.5;

  /** A kernel's block form takes this many times as long for each order of derivative. */
  private static final double WITH_DERIVATIVES = 1.5;

  /** Nanoseconds for a cell's field whatever its order: the calls, and finding its places. */
  private static final double CELL = 200;

  /** Nanoseconds for one of a point's cardinal functions, in P2M and L2P together. */
  private static final double CARDINAL = 3;

  /**
   * The orders that a digit takes: at the closest approach, 1/r gains log10(2 + sqrt 5) an order.
   */
  private static final double ORDERS_A_DIGIT = 1.6;

  /** Each derivative has the orders and ranks that values have at a tolerance this much tighter. */
  private static final double DERIVATIVES_TIGHTER = 20;

  /** Right-hand sides that share kernel evaluations. More would gain little, and cost memory. */
  public static final int MOST_RIGHT_HAND_SIDES = 16;

  /** Nanoseconds, on two cores together, to load and compile the far field's code in a new JVM. */
  private static final double WARM_UP = 1.5e9;

  /**
   * Without AVX-512 a pair takes at least twice as long, and a set-up, which mostly waits for the
   * compiler, does not.
   */
  private static final double PAIRS_SLOWER = Backend.best().lanes() < 8 ? 2 : 1;

  /** The levels with operators of their own that a kernel which is not homogeneous usually has. */
  private static final int USUAL_LEVELS = 3;

  /** The points in a leaf of a tuned tree, at the default tolerance. */
  private static final double USUAL_LEAF = 100;

  /** Five minutes of one core, in nanoseconds. A longer direct sum is not begun unasked. */
  private static final double LONGEST_DIRECT_SUM = 3e11;

  /** The model for a sum whose near field uses the given kernel, for one right-hand side. */
  public static CostModel of(SumRequest sum, RealKernel kernel) {
    Settings settings = sum.settings();
    int sides = Math.min(settings.rightHandSides(), MOST_RIGHT_HAND_SIDES);
    double ends = sum.targetsAreSources() && kernel.mirrored() ? 2 : 1;
    FusedLoop loop = FusedLoop.of(kernel, sides).orElse(null);
    boolean series = loop == FusedLoop.SERIES;
    double distant =
        (loop == null || series ? staged(kernel, sides) : loop.nanoseconds(kernel)) / ends;
    double pair =
        series && holdsNearby(kernel, sum.sources())
            ? FusedLoop.SERIES.nanoseconds(kernel) / ends
            : distant;
    int dimension = kernel.dimension();
    Scheme scheme = settings.scheme().value();
    if (scheme.maxOrder(dimension) == 0) {
      double never = Double.POSITIVE_INFINITY;
      return new CostModel(pair, distant, never, never, never, never, 0);
    }
    double accuracy = accuracy(sum, kernel);
    int usual = (int) Math.round(ORDERS_A_DIGIT * -Math.log10(accuracy) - 0.5);
    int order = Math.min(scheme.maxOrder(dimension), settings.order().orElse(usual));
    Basis basis = scheme.basis(dimension, order);
    int fields = kernel.rows() + kernel.columns();
    // A node is zeroed and copied in a nanosecond, and takes a product along each axis both ways.
    double expansion = CELL + basis.size() * (1 + 4.0 * dimension * order / FLOPS);
    // Below three dimensions the loops are short, and most never need the optimizing compiler.
    double warmUp = (dimension == 3 ? WARM_UP : WARM_UP / 8) / settings.rightHandSides();
    int levels = kernel.kernel().homogeneity().isPresent() ? 1 : USUAL_LEVELS;
    int applies = settings.applies().orElse(SumRequest.USUAL_APPLIES);
    return new CostModel(
        pair,
        distant,
        basis.translationFlops(kernel.rows(), kernel.columns(), accuracy) / FLOPS,
        basis.packingFlops(kernel.rows(), kernel.columns(), accuracy) / FLOPS + fields * expansion,
        CARDINAL * dimension * order + fields * 3.0 * basis.size() / FLOPS,
        // A strategy weighs this against all pairs of an open sum, at the price of near ones.
        (warmUp / applies + levels * building(sum, kernel, basis))
            * pair
            / distant
            / sum.copies()
            / PAIRS_SLOWER,
        basis.size());
  }

  /** What an apply bears of the time to build one level's operators. */
  public static double building(SumRequest sum, RealKernel kernel, Basis basis) {
    double flops = basis.buildingFlops(kernel.rows(), kernel.columns(), accuracy(sum, kernel));
    return flops / FLOPS / sum.applies() / sum.settings().rightHandSides();
  }

  /** Whether a direct sum of so many pairs would end within minutes. */
  public boolean affords(double pairs) {
    return pairs * distantPair <= LONGEST_DIRECT_SUM;
  }

  /** What an apply saves if a level's V-lists go by M2L. */
  public double savedByM2l(VListSummary lists) {
    return distantPair * (double) lists.pairsWithoutM2l()
        - translation * (double) lists.cellPairs();
  }

  /** Whether a fused series spans a leaf and its neighbours, if the points fill a cube evenly. */
  private static boolean holdsNearby(RealKernel kernel, Points points) {
    int[] sample = Matrix.starts(Math.min(points.size(), 32), Math.max(1, points.size() / 32));
    double extent = Norms.worst(ScaledKernel.between(points, sample, points, sample));
    double leaf =
        extent * Math.min(1, Math.pow(USUAL_LEAF / points.size(), 1.0 / points.dimension()));
    return kernel
        .seriesUpTo(4 * points.dimension() * leaf * leaf)
        .map(RadialSeries::fused)
        .isPresent();
  }

  private static double staged(RealKernel kernel, int sides) {
    double profile = ROOT * kernel.cost();
    int order = kernel.derivatives().order();
    double entries =
        DIRECTION * (kernel.derivatives().outputs(3) - 1) / 3
            + Math.pow(WITH_DERIVATIVES, order) * profile;
    return (DISTANCE + entries) / sides + TERM * kernel.terms().size();
  }

  private static double accuracy(SumRequest sum, RealKernel kernel) {
    // A kernel that falls faster than 1/r is like one of its derivatives.
    double steeper = kernel.powersSteeper(0);
    return sum.tolerance()
        / Math.pow(DERIVATIVES_TIGHTER, Math.min(2, kernel.derivatives().order() + steeper));
  }
}
