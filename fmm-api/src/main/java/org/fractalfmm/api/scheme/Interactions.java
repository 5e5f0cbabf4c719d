package org.fractalfmm.api.scheme;

/**
 * Pairs of cells for M2L, sorted by target. A target has at most one source at each offset.
 *
 * @param targets each pair's target, as an index among the level's local expansions
 * @param sources each pair's source, as an index among the level's multipole expansions
 * @param offsets each pair's offset, as an index into those given to {@link Basis#translation}
 */
public record Interactions(int[] targets, int[] sources, int[] offsets) {
  /** {@return the number of pairs} */
  public int size() {
    return targets.length;
  }
}
