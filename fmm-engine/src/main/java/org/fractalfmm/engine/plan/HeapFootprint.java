package org.fractalfmm.engine.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.limits.Heap;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.engine.operators.LevelOperators;
import org.fractalfmm.engine.operators.M2lOperators;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;

/** The arrays that a sum is sure to need, by which one too large is refused before it begins. */
public record HeapFootprint(
    long sources,
    long targets,
    boolean shared,
    int dimension,
    int columns,
    int rows,
    int expectedSides) {

  public static HeapFootprint of(SumRequest sum) {
    Settings settings = sum.settings();
    Shape shape = settings.kernel().value().shape();
    int outputs = settings.gradient() ? 1 + sum.dimension() : 1;
    return new HeapFootprint(
        sum.sources().size(),
        sum.targets().size(),
        sum.targetsAreSources(),
        sum.dimension(),
        shape.charges() * shape.parts(),
        shape.results() * shape.parts() * outputs,
        Math.min(settings.rightHandSides(), CostModel.MOST_RIGHT_HAND_SIDES));
  }

  /** Runs a step of a sum with so many right-hand sides, unless that sum cannot fit. */
  public <T> T within(int sides, Supplier<T> step) {
    if (targets * rows > Heap.LONGEST_ARRAY) {
      throw new BadInputException(
          "%s targets with %s results each pass the %s numbers that an array holds: take at most %s targets at a time"
              .formatted(targets, rows, Heap.LONGEST_ARRAY, Heap.LONGEST_ARRAY / rows));
    }
    return Heap.within(name(sides), points(), bytes(sides) / points(), step);
  }

  /** Refuses a sum whose far field cannot fit, before that is built. */
  void requireRoomFor(List<LevelOperators> levels) {
    int sides = expectedSides;
    double bytes = bytes(sides);
    for (LevelOperators level : levels) {
      M2lOperators m2l = level.m2l();
      if (m2l != null) {
        VListSummary lists = level.vLists();
        double numbers =
            (double) lists.sources().cardinality() * m2l.translation().packedMultipoleSize()
                + (double) Arrays.stream(lists.pointPairs()).filter(pairs -> pairs > 0).count()
                    * m2l.translation().packedLocalSize();
        bytes += numbers * sides * Double.BYTES + (double) lists.cellPairs() * Integer.BYTES;
      }
    }
    Heap.require(name(sides) + " at this tolerance and leaf size", points(), bytes / points());
  }

  private static String name(int sides) {
    return sides > 1 ? "the sum with " + sides + " right-hand sides" : "the sum";
  }

  private long points() {
    return Math.max(1, shared ? sources : sources + targets);
  }

  /** Each point and charge is held in input order and in tree order, as is each result. */
  private double bytes(int sides) {
    double copies = (double) sides + Math.min(sides, CostModel.MOST_RIGHT_HAND_SIDES);
    return points() * (2.0 * Double.BYTES * dimension + Integer.BYTES)
        + copies * Double.BYTES * (sources * columns + targets * rows);
  }
}
