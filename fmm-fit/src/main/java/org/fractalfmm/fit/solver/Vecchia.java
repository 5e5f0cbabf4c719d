package org.fractalfmm.fit.solver;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.fractalfmm.api.Workers;
import org.fractalfmm.fit.kriging.KrigingSystem;
import org.fractalfmm.fit.kriging.LagrangeBasis;
import org.fractalfmm.fit.neighbours.MaximinOrder;
import org.fractalfmm.fit.neighbours.NearestSearch;
import org.fractalfmm.fit.neighbours.Neighbourhood;
import org.fractalfmm.fit.neighbours.RankedTree;
import org.fractalfmm.fit.neighbours.Stencil;
import org.fractalfmm.fit.work.Batches;

/**
 * Vecchia's sparse approximation of the inverse covariance. In maximin order, each sample is kriged
 * from its nearest predecessors. If u holds the weights of that error, over its standard deviation,
 * the inverse is about the sum of all u u^T.
 *
 * <p>Near neighbours alone leave each u a small response to smooth fields, and those add up over
 * the samples. So a few neighbours also come from each coarser scale: the first eighth of the
 * predecessors, the first 64th, and so on. On 60,000 Cantor points that took 14 iterations in place
 * of 27.
 */
final class Vecchia implements UnaryOperator<double[]> {
  private static final int ROWS_A_TASK = 256;

  /**
   * The points of one scale over those of the next coarser: twice the spacing, in three dimensions.
   */
  private static final int COARSER = 8;

  /** The near neighbours for each one of a coarser scale. */
  private static final int NEAR_FOR_COARSE = 4;

  private final Equations equations;
  private final Stencil stencil;
  private final int[] anchors;
  private final int[] ranks;
  private final RowBlock[] blocks;

  /**
   * One task's vectors u, one after the other.
   *
   * @param starts where each begins, and where the last ends
   */
  private record RowBlock(int[] starts, int[] sites, double[] weights) {
    void addProjections(double[] values, double[] result) {
      for (int row = 0; row + 1 < starts.length; row++) {
        double innovation = 0;
        for (int i = starts[row]; i < starts[row + 1]; i++) {
          innovation += weights[i] * values[sites[i]];
        }
        for (int i = starts[row]; i < starts[row + 1]; i++) {
          result[sites[i]] += innovation * weights[i];
        }
      }
    }
  }

  /** Kriges every sample, from so many near neighbours. */
  Vecchia(Equations equations, int neighbours, Batches batches) {
    this.equations = equations;
    stencil = new Stencil(neighbours, neighbours / NEAR_FOR_COARSE, COARSER);
    anchors = LagrangeBasis.anchors(equations.needed(), equations.sites());
    ranks = MaximinOrder.ranks(equations.tree(), anchors, batches.workers());
    blocks = new RowBlock[(ranks.length + ROWS_A_TASK - 1) / ROWS_A_TASK];
    RankedTree ranked = RankedTree.of(equations.tree(), ranks);
    batches.run(
        ranks.length, ROWS_A_TASK, () -> new RowKriging(new NearestSearch(ranked, neighbours)));
  }

  @Override
  public double[] apply(double[] values) {
    double[] result = new double[values.length];
    for (RowBlock block : blocks) {
      block.addProjections(values, result);
    }
    return result;
  }

  /** One thread's means to compute the vectors u. */
  private final class RowKriging implements Workers.RangeTask {
    private final NearestSearch search;
    private final KrigingSystem system;
    private final Neighbourhood chosen;
    private final int[] sites;
    private final double[] weights;
    private final double[] place = new double[3];

    RowKriging(NearestSearch search) {
      this.search = search;
      int most = stencil.capacity(ranks.length) + anchors.length + 1;
      system =
          new KrigingSystem(equations.covariance(), equations.needed(), equations.sites(), most);
      chosen = new Neighbourhood(most);
      sites = new int[ROWS_A_TASK * most];
      weights = new double[sites.length];
    }

    @Override
    public void run(int from, int to) {
      int[] starts = new int[to - from + 1];
      int at = 0;
      for (int site = from; site < to; site++) {
        // The anchors come first, and only fix the polynomial.
        if (ranks[site] >= anchors.length) {
          factor(site);
          at += system.lastInnovation(sites, weights, at);
        }
        starts[site - from + 1] = at;
      }
      blocks[from / ROWS_A_TASK] =
          new RowBlock(starts, Arrays.copyOf(sites, at), Arrays.copyOf(weights, at));
    }

    private void factor(int site) {
      int near = stencil.fill(chosen, search, equations.sites().place(site, place), ranks[site]);
      int given = chosen.size();
      for (int anchor : anchors) {
        chosen.add(anchor);
      }
      system.choosePivots(chosen.points(), chosen.size(), near);
      chosen.points()[given] = site;
      system.factor(chosen.points(), given + 1);
    }
  }
}
