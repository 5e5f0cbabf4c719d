package org.fractalfmm.engine.operators;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.engine.operators.LevelOperators.Route;

/**
 * The operators of a whole tree.
 *
 * @param cutoff the distance beyond which pairs need not be summed
 * @param bands by level; none if there is no far field
 */
public record TreeOperators(List<LevelOperators> levels, double cutoff, List<Band> bands) {
  /** For a tree without separated pairs. */
  public static TreeOperators none(Geometry geometry, Workers workers) {
    List<LevelOperators> levels =
        VListSummary.byLevel(geometry, 0, workers).stream()
            .map(lists -> new LevelOperators(lists, Route.NOTHING, 0, null, null, 0))
            .toList();
    return new TreeOperators(levels, Double.POSITIVE_INFINITY, List.of());
  }

  /** The rung that they were built for; none without a far field. */
  public OptionalDouble accuracy() {
    return bands.stream().mapToDouble(Band::accuracy).findFirst();
  }

  /** A quantity's highest floor at any level. */
  public double floor(int quantity) {
    return bands.stream().mapToDouble(band -> band.floors().get(quantity)).max().orElse(0);
  }

  /** The levels whose V-lists are summed directly because no order resolves the kernel. */
  public List<Integer> unresolved() {
    IntStream all = IntStream.range(0, levels.size());
    return all.filter(level -> levels.get(level).route() == Route.UNRESOLVED).boxed().toList();
  }
}
