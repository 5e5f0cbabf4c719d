package org.fractalfmm.engine.operators;

import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.engine.geometry.VListSummary;
import org.jspecify.annotations.Nullable;

/**
 * How the separated cells of one level interact.
 *
 * @param basis the expansions of its cells; null if neither it nor a level above has a far field
 * @param m2l the operators for its V-lists; null if they are summed directly or are negligible
 * @param direct whether its V-lists are summed directly, because no order resolves the kernel
 * @param nodeSums whether M2P and P2L are accurate enough for its cells
 */
public record LevelOperators(
    VListSummary vLists,
    @Nullable Basis basis,
    @Nullable M2l m2l,
    boolean direct,
    boolean nodeSums) {
  /**
   * M2L with its units.
   *
   * @param offsets the codes of the translation's offsets, in its order
   * @param units for each quantity, what the translation's results are in units of
   */
  public record M2l(Translation translation, int[] offsets, double[] units) {}

  /** Whether a cell with so many points is better stood for by its nodes in W- and X-lists. */
  public boolean usesNodes(int points) {
    return nodeSums && basis != null && points > basis.size();
  }
}
