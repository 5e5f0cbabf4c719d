package org.fractalfmm.fit.kriging;

import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.fractalfmm.api.Points;
import org.fractalfmm.fit.drift.Monomials;
import org.fractalfmm.fit.neighbours.KdTree;
import org.fractalfmm.fit.neighbours.MaximinOrder;
import org.fractalfmm.fit.neighbours.NearestSearch;
import org.fractalfmm.fit.neighbours.Neighbourhood;
import org.fractalfmm.fit.neighbours.RankedTree;
import org.fractalfmm.fit.neighbours.Stencil;
import org.fractalfmm.fit.work.Batches;

/**
 * Kriging variances, without a nugget. Few samples are all used. Of many, each target takes the
 * nearest, which can only leave its variance higher.
 */
public final class Variances {
  /** The most samples of a dense system. It then takes 16 MB, and under a second to factor. */
  public static final int MOST_DENSE = 2000;

  /** The samples that a target is kriged from, if not from all: about 70 to 110. */
  private static final Stencil STENCIL = new Stencil(48, 16, 6);

  private static final int TARGETS_A_TASK = 64;

  private final Supplier<ToDoubleFunction<double[]>> perThread;

  /** Prepares for the samples of a tree, whose sites are in its order. */
  public Variances(
      Covariance covariance, Monomials drift, KdTree tree, Sites sites, Batches batches) {
    if (sites.size() <= MOST_DENSE) {
      KrigingSystem all = KrigingSystem.ofAll(covariance, drift, sites, batches::reach);
      perThread = () -> fromAll(all);
    } else {
      int[] anchors = LagrangeBasis.anchors(drift, sites);
      RankedTree ranked = RankedTree.of(tree, MaximinOrder.ranks(tree, anchors, batches.workers()));
      int most = STENCIL.capacity(sites.size()) + anchors.length;
      perThread =
          () ->
              fromNearest(
                  new KrigingSystem(covariance, drift, sites, most),
                  new Neighbourhood(most),
                  ranked,
                  anchors);
    }
  }

  /** The variance at each target, given as the kernel sees it. */
  public double[] at(Points targets, Batches batches) {
    double[] variances = new double[targets.size()];
    batches.run(
        variances.length,
        TARGETS_A_TASK,
        () -> {
          ToDoubleFunction<double[]> kriging = perThread.get();
          double[] place = new double[3];
          return (from, to) -> {
            for (int target = from; target < to; target++) {
              for (int axis = 0; axis < targets.dimension(); axis++) {
                place[axis] = targets.coordinate(target, axis);
              }
              variances[target] = kriging.applyAsDouble(place);
            }
          };
        });
    return variances;
  }

  private static ToDoubleFunction<double[]> fromAll(KrigingSystem system) {
    Contrast target = system.newContrast();
    return place -> {
      System.arraycopy(place, 0, target.place, 0, 3);
      return system.variance(target);
    };
  }

  private static ToDoubleFunction<double[]> fromNearest(
      KrigingSystem system, Neighbourhood chosen, RankedTree ranked, int[] anchors) {
    ToDoubleFunction<double[]> kriging = fromAll(system);
    NearestSearch search = new NearestSearch(ranked, STENCIL.near());
    return place -> {
      int near = STENCIL.fill(chosen, search, place, ranked.ranks().length);
      for (int anchor : anchors) {
        chosen.add(anchor);
      }
      system.choosePivots(chosen.points(), chosen.size(), near);
      system.factor(chosen.points(), chosen.size());
      return kriging.applyAsDouble(place);
    };
  }
}
