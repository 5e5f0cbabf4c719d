package org.fractalfmm.engine.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.PairEvaluator;

/**
 * How much a Green's function varies between pairs of points, over the size of its terms. Only that
 * variation is left of a sum over neutral charges, while errors follow the terms. A kernel that is
 * wider than its cell has almost none.
 */
public final class LatticeContrast {
  /** Each takes a whole lattice sum. This many fix the contrast to within a factor of 2. */
  private static final int PAIRS = 32;

  private LatticeContrast() {}

  /**
   * From random pairs in the cell, which along an open axis lie within a spacing; NaN if all their
   * terms are 0.
   */
  public static double of(GreenFunction green, Workers workers) {
    ReducedCell cell = green.cell;
    SplittableRandom random = new SplittableRandom(3);
    double[][] pairs = new double[PAIRS][3];
    for (double[] pair : pairs) {
      for (int axis = 0; axis < cell.dimension(); axis++) {
        double source = random.nextDouble();
        pair[axis] = (random.nextDouble() - source) * (axis < cell.periods() ? 1 : cell.spacing());
      }
    }
    double[][] values = new double[green.kernel.planes()][PAIRS];
    double[] sizes = new double[PAIRS];
    List<double[]> adjoining = cell.shifts(cell.adjoining(), new int[3]);
    workers.forEach(
        PAIRS,
        pair -> {
          double[] d = cell.cartesian(pairs[pair]);
          double[][] ofImages =
              green.sum.beyond(
                  new int[3], NodeGrid.at(cell, pairs[pair]), List.of(), Workers.SERIAL);
          PairEvaluator kernel = new PairEvaluator(green.kernel);
          double[] own = kernel.at(d[0], d[1], d[2]);
          for (int entry = 0; entry < values.length; entry++) {
            values[entry][pair] = own[entry] + ofImages[entry][0];
          }
          sizes[pair] = Norms.of(own, 0, 1);
          for (double[] shift : adjoining) {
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
