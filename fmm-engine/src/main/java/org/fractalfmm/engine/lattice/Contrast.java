package org.fractalfmm.engine.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.cell.Triples;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.PairEvaluator;

/**
 * How much a Green's function varies between pairs of points, over the size of its terms. Only that
 * variation is left of a sum over neutral charges, while errors follow the terms. A kernel that is
 * wider than its cell has almost none.
 */
public final class Contrast {
  /** Each takes a whole lattice sum. This many fix the contrast to within a factor of 2. */
  private static final int PAIRS = 32;

  private Contrast() {}

  /** From a sample of pairs, by their places in the input; NaN if all their terms are 0. */
  public static double of(GreenFunction green, Points sources, Points targets, Workers workers) {
    SplittableRandom random = new SplittableRandom(3);
    int[] from = random.ints(PAIRS, 0, sources.size()).toArray();
    int[] to = random.ints(PAIRS, 0, targets.size()).toArray();
    double[][] values = new double[green.kernel.planes()][PAIRS];
    double[] sizes = new double[PAIRS];
    workers.forEach(
        PAIRS,
        pair -> {
          double[] d =
              Triples.plus(
                  ReducedCell.place(targets, to[pair]), -1, ReducedCell.place(sources, from[pair]));
          double[] fractional =
              IntStream.range(0, 3)
                  .mapToDouble(axis -> Triples.dot(d, green.cell.dual(axis)))
                  .toArray();
          double[][] ofImages =
              green.sum.beyond(
                  new int[3], NodeGrid.at(green.cell, fractional), List.of(), Workers.SERIAL);
          PairEvaluator kernel = new PairEvaluator(green.kernel);
          double[] own = kernel.at(d[0], d[1], d[2]);
          for (int entry = 0; entry < values.length; entry++) {
            values[entry][pair] = own[entry] + ofImages[entry][0];
          }
          sizes[pair] = Norms.of(own, 0, 1);
          for (double[] shift : green.cell.shifts(green.cell.adjoining(), new int[3])) {
            sizes[pair] =
                Math.hypot(
                    sizes[pair],
                    Norms.of(kernel.at(d[0] + shift[0], d[1] + shift[1], d[2] + shift[2]), 0, 1));
          }
        });
    double variation = 0;
    for (double[] entry : values) {
      double mean = Arrays.stream(entry).average().orElseThrow();
      variation =
          Math.hypot(
              variation, Norms.of(Arrays.stream(entry).map(value -> value - mean).toArray(), 0, 1));
    }
    return variation / Norms.of(sizes, 0, 1);
  }
}
