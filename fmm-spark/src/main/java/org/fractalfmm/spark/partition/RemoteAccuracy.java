package org.fractalfmm.spark.partition;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.scheme.Scheme;
import org.fractalfmm.engine.kernel.KernelTail;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.kernel.ScaledKernel;
import org.fractalfmm.engine.operators.Band;
import org.fractalfmm.engine.operators.BandOrders;
import org.fractalfmm.engine.operators.LevelOrder;
import org.fractalfmm.engine.operators.OperatorStore;

/**
 * How exact the stand-ins for another machine's sources must be. The engine's own bands decide,
 * with floors that follow from a sample of the points, since no one holds them all.
 */
public final class RemoteAccuracy {
  private static final int ROWS = 33;
  private static final int COLUMNS = 4096;

  private final RealKernel kernel;
  private final double tolerance;
  private final BandOrders orders;

  /** For each quantity, the mean magnitude of a row's terms, in the median row. */
  private final double[] typical;

  /** The accuracy for a sum of which these points are samples. */
  public RemoteAccuracy(
      RealKernel kernel,
      Scheme scheme,
      double tolerance,
      OptionalInt fixedOrder,
      Points sources,
      Points targets) {
    this.kernel = kernel;
    this.tolerance = tolerance;
    orders = new BandOrders(kernel, scheme, fixedOrder, new OperatorStore());
    typical = new double[kernel.quantities()];
    if (sources.size() > 0 && targets.size() > 0) {
      findTypicalEntries(sources, targets);
    }
  }

  public double tolerance() {
    return tolerance;
  }

  public int nodes(int order) {
    return order == 0 ? 0 : orders.basis(order).size();
  }

  /** For each level, the lowest order that holds from one cell width away; 0 if none does. */
  public int[] orders(double rootWidth, int levels) {
    int[] found = new int[levels];
    if (orders.highest() > 0 && levels > 1) {
      KernelTail tail = new KernelTail(kernel, rootWidth);
      List<Band> bands =
          IntStream.range(0, levels)
              .mapToObj(level -> band(Math.scalb(rootWidth, -level), tail))
              .toList();
      List<LevelOrder> needs = LevelOrder.of(bands, 1, orders);
      // An expansion may be sent to any distance, so every coarser band must be resolved.
      Arrays.setAll(
          found, level -> needs.get(level).smoothFrom() == 1 ? needs.get(level).order() : 0);
    }
    return found;
  }

  /** The distance from which all terms are negligible. */
  public double cutoff(double rootWidth) {
    KernelTail tail = new KernelTail(kernel, rootWidth);
    return orders.highest() > 0
        ? Math.nextUp(tail.cutoff(band(rootWidth, tail).negligible()))
        : Double.POSITIVE_INFINITY;
  }

  private Band band(double width, KernelTail tail) {
    return Band.of(width, tolerance, tail, typical.length, quantity -> typical[quantity]);
  }

  private void findTypicalEntries(Points sources, Points targets) {
    double[][] means = new double[typical.length][ROWS];
    SplittableRandom random = new SplittableRandom(1);
    for (int row = 0; row < ROWS; row++) {
      int[] target = {random.nextInt(targets.size())};
      double[][] d =
          ScaledKernel.between(
              targets, target, sources, random.ints(COLUMNS, 0, sources.size()).toArray());
      double[][] sizes = new ScaledKernel(kernel, 2).magnitudes(d);
      // A point meets itself far more often in a sample than in the whole.
      IntPredicate apart = i -> Arrays.stream(d).anyMatch(axis -> axis[i] != 0);
      for (int q = 0; q < typical.length; q++) {
        double[] ofRow = sizes[q];
        means[q][row] =
            IntStream.range(0, COLUMNS)
                .filter(apart)
                .mapToDouble(i -> ofRow[i])
                .average()
                .orElse(0);
      }
    }
    Arrays.stream(means).forEach(Arrays::sort);
    Arrays.setAll(typical, q -> means[q][ROWS / 2]);
  }
}
