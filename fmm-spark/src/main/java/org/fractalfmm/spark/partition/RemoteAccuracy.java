package org.fractalfmm.spark.partition;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fractalfmm.api.Points;
import org.fractalfmm.engine.kernel.ScaledKernel;
import org.fractalfmm.engine.operators.Band;
import org.fractalfmm.engine.operators.BandOrders;
import org.fractalfmm.engine.operators.LevelOrder;

/**
 * How exact the stand-ins for another machine's sources must be. The engine's own bands decide,
 * with floors that follow from a sample of the points, since no one holds them all.
 *
 * @param typical for each quantity, the mean magnitude of a row's terms, in the median row
 */
public record RemoteAccuracy(BandOrders answers, double tolerance, double[] typical) {
  private static final int ROWS = 33;
  private static final int COLUMNS = 4096;

  /** The accuracy for a sum of which these points are samples. */
  public static RemoteAccuracy of(
      BandOrders answers, double tolerance, Points sources, Points targets) {
    ScaledKernel kernel = new ScaledKernel(answers.exact(), 2);
    double[][] means = new double[answers.exact().quantities()][ROWS];
    SplittableRandom random = new SplittableRandom(1);
    for (int row = 0; row < ROWS && sources.size() > 0 && targets.size() > 0; row++) {
      int[] target = {random.nextInt(targets.size())};
      int[] columns = random.ints(COLUMNS, 0, sources.size()).toArray();
      double[][] d = ScaledKernel.between(targets, target, sources, columns);
      double[][] sizes = kernel.magnitudes(d);
      for (int q = 0; q < means.length; q++) {
        means[q][row] = meanApart(sizes[q], d);
      }
    }
    Stream.of(means).forEach(Arrays::sort);
    double[] medians = Stream.of(means).mapToDouble(sorted -> sorted[ROWS / 2]).toArray();
    return new RemoteAccuracy(answers, tolerance, medians);
  }

  public int nodes(int order) {
    return order == 0 ? 0 : answers.basis(order).size();
  }

  /** For each level, the lowest order that holds from one cell width away; 0 if none does. */
  public int[] orders(double rootWidth, int levels) {
    if (answers.highest() == 0 || levels < 2) {
      return new int[levels];
    }
    List<Band> bands = IntStream.range(0, levels).mapToObj(i -> band(rootWidth, i)).toList();
    // An expansion may be sent to any distance, so every coarser band must be resolved.
    return LevelOrder.of(bands, 1, answers).stream()
        .mapToInt(need -> need.smoothFrom() == 1 ? need.order() : 0)
        .toArray();
  }

  /** The distance from which all terms are negligible. */
  public double cutoff(double rootWidth) {
    double cutoff = band(rootWidth, 0).cutoff(answers.tails(rootWidth));
    return answers.highest() > 0 ? Math.nextUp(cutoff) : Double.POSITIVE_INFINITY;
  }

  private Band band(double rootWidth, int level) {
    double width = Math.scalb(rootWidth, -level);
    return Band.of(width, tolerance, answers.tails(rootWidth), quantity -> typical[quantity]);
  }

  /** A point meets itself far more often in a sample than in the whole, so that is left out. */
  private static double meanApart(double[] sizes, double[][] displacements) {
    IntPredicate apart = i -> Stream.of(displacements).anyMatch(axis -> axis[i] != 0);
    return IntStream.range(0, COLUMNS).filter(apart).mapToDouble(i -> sizes[i]).average().orElse(0);
  }
}
