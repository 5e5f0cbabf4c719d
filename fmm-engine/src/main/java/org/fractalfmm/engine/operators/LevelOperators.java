package org.fractalfmm.engine.operators;

import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.engine.geometry.VListSummary;
import org.jspecify.annotations.Nullable;

/**
 * How the separated cells of one level interact.
 *
 * @param order that of its expansions; 0 if neither it nor a level above has a far field
 * @param basis those expansions, or null
 * @param m2l the operators for its V-lists, or null
 * @param smoothFrom the coarsest level whose leaves its cells may meet by M2P and P2L
 */
public record LevelOperators(
    VListSummary vLists,
    Route route,
    int order,
    @Nullable Basis basis,
    @Nullable M2lOperators m2l,
    int smoothFrom) {

  /** What becomes of the V-lists. */
  public enum Route {
    /** They are empty, or their terms are negligible. */
    NOTHING,
    M2L,
    /** They go by P2P, M2P and P2L, as that is quicker than building operators. */
    FEW_PAIRS,
    /** They are summed directly, as no order resolves the kernel. */
    UNRESOLVED
  }
}
