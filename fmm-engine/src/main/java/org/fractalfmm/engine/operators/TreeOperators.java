package org.fractalfmm.engine.operators;

import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.VListSummary;

/**
 * The operators of a whole tree.
 *
 * @param cutoff the distance beyond which pairs need not be summed
 * @param floors for each quantity, the highest floor at any level
 */
public record TreeOperators(List<LevelOperators> levels, double cutoff, double[] floors) {
  /** For a tree without separated pairs. */
  public static TreeOperators none(Geometry geometry, Workers workers) {
    List<LevelOperators> levels =
        IntStream.rangeClosed(0, geometry.tree().depth())
            .mapToObj(level -> LevelOperators.empty(VListSummary.of(geometry, level, workers)))
            .toList();
    return new TreeOperators(levels, Double.POSITIVE_INFINITY, new double[2]);
  }

  /** The levels whose V-lists are summed directly because no order resolves the kernel. */
  public List<Integer> unresolved() {
    return levels.stream()
        .filter(level -> level.route() == LevelOperators.Route.UNRESOLVED)
        .map(level -> level.vLists().level())
        .toList();
  }
}
