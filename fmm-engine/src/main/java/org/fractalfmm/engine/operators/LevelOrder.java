package org.fractalfmm.engine.operators;

import java.util.ArrayList;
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
  /**
   * A homogeneous kernel's model is at a multiple of so many halvings, which moving points rarely
   * cross.
   */
  private static final int MODEL_OCTAVES = 32;

  /** The orders of consecutive levels, from a first one on, given their bands. */
  public static List<LevelOrder> of(
      List<Band> bands, int first, boolean homogeneous, BandOrders orders) {
    List<LevelOrder> levels = new ArrayList<>();
    int[] carrying = new int[bands.size()];
    Band model = bands.get(0);
    if (homogeneous) {
      int exponent =
          Math.round((float) Math.getExponent(model.width()) / MODEL_OCTAVES) * MODEL_OCTAVES;
      model = new Band(Math.scalb(1.0, exponent), model.accuracy(), model.floors());
    }
    int smoothFrom = first;
    for (int i = 0; i < bands.size(); i++) {
      Band band = bands.get(i);
      Optional<double[]> factors =
          band.equals(model) ? Optional.empty() : orders.factors(model, band);
      model = factors.isPresent() ? model : band;
      int own = orders.order(model);
      smoothFrom = own == BandOrders.UNRESOLVED ? first + i + 1 : smoothFrom;
      int order = Math.max(0, own);
      carrying[i] = order;
      for (int above = 0; above < i; above++) {
        if (carrying[above] > Math.max(own, BandOrders.LOWEST) && !orders.fixed()) {
          carrying[above] =
              orders.carryingOrder(
                  bands.get(above),
                  band.width(),
                  Math.max(own, BandOrders.LOWEST),
                  carrying[above]);
        }
        order = Math.max(order, carrying[above]);
      }
      levels.add(
          new LevelOrder(model, factors.orElse(new double[] {1, 1}), own, order, smoothFrom));
    }
    return levels;
  }
}
