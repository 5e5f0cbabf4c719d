package org.fractalfmm.engine.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * The order of one level's expansions, and whose operators can serve it.
 *
 * @param model the band whose operators serve: the level's own, or one that it is a multiple of
 * @param factors for each quantity, that multiple
 * @param own the order that its own band needs, as {@link BandOrders} gives it
 * @param order at least that, and enough to carry the fields of coarser levels; 0 if there are none
 * @param smoothFrom the coarsest level from which all bands down to this one are resolved
 */
public record LevelOrder(Band model, double[] factors, int own, int order, int smoothFrom) {

  /** The orders of all levels, given their bands. Those above a first one have no far field. */
  public static List<LevelOrder> of(List<Band> bands, int first, BandOrders orders) {
    LevelOrder none = new LevelOrder(bands.get(0), new double[0], 0, 0, Integer.MAX_VALUE);
    List<LevelOrder> levels = new ArrayList<>(Collections.nCopies(first, none));
    int[] carrying = new int[bands.size()];
    Band top = bands.get(first);
    // One model serves a homogeneous kernel wherever its points move.
    boolean homogeneous = orders.exact().kernel().homogeneity().isPresent();
    Band model = homogeneous ? new Band(1, top.accuracy(), top.floors()) : top;
    int smoothFrom = first;
    for (int level = first; level < bands.size(); level++) {
      Band band = bands.get(level);
      Optional<double[]> factors = orders.factors(model, band);
      model = factors.isPresent() ? model : band;
      int own = orders.order(model);
      smoothFrom = own == BandOrders.UNRESOLVED ? level + 1 : smoothFrom;
      carrying[level] = Math.max(0, own);
      for (int above = first; above < level; above++) {
        carrying[above] =
            orders.carryingOrder(bands.get(above), band.width(), own, carrying[above]);
      }
      int order = Arrays.stream(carrying).max().orElseThrow();
      levels.add(
          new LevelOrder(model, factors.orElse(orders.exact().ones()), own, order, smoothFrom));
    }
    return levels;
  }
}
