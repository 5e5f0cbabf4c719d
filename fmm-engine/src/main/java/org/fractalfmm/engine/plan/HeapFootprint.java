package org.fractalfmm.engine.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.limits.Heap;
import org.fractalfmm.api.scheme.Translation;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.LevelOperators;
import org.fractalfmm.engine.settings.Settings;
import org.fractalfmm.engine.settings.SumRequest;

/** The arrays that a sum is sure to need, by which one too large is refused before it begins. */
public record HeapFootprint(
    long points, int dimension, long charges, long targets, int rows, int expectedSides) {

  public static HeapFootprint of(SumRequest sum) {
    Settings settings = sum.settings();
    RealKernel real =
        new RealKernel(settings.kernel().value(), sum.dimension(), settings.derivatives());
    long sources = sum.sources().size();
    long targets = sum.targets().size();
    long points = Math.max(1, sum.targetsAreSources() ? sources : sources + targets);
    int sides = Math.min(settings.rightHandSides(), CostModel.MOST_RIGHT_HAND_SIDES);
    return new HeapFootprint(
        points, sum.dimension(), sources * real.columns(), targets, real.rows(), sides);
  }

  /** Runs a step of a sum with so many right-hand sides, unless that sum cannot fit. */
  public <T> T within(int sides, Supplier<T> step) {
    if (targets * rows > Heap.LONGEST_ARRAY) {
      throw new BadInputException(
          "%s targets with %s results each pass the %s numbers that an array holds: take at most %s targets at a time"
              .formatted(targets, rows, Heap.LONGEST_ARRAY, Heap.LONGEST_ARRAY / rows));
    }
    return Heap.within(name(sides), points, bytes(sides) / points, step);
  }

  /** Refuses a sum whose far field cannot fit, before that is built. */
  void requireRoomFor(List<LevelOperators> levels) {
    double bytes = bytes(expectedSides);
    for (LevelOperators level : levels) {
      if (level.m2l() != null) {
        Translation m2l = level.m2l().translation();
        VListSummary lists = level.vLists();
        double sources = Arrays.stream(lists.listed()).sum();
        double owners = Arrays.stream(lists.lengths()).map(Integer::signum).sum();
        double numbers = sources * m2l.packedMultipoleSize() + owners * m2l.packedLocalSize();
        bytes +=
            numbers * expectedSides * Double.BYTES + (double) lists.cellPairs() * Integer.BYTES;
      }
    }
    Heap.require(name(expectedSides) + " at this tolerance and leaf size", points, bytes / points);
  }

  private static String name(int sides) {
    return sides > 1 ? "the sum with " + sides + " right-hand sides" : "the sum";
  }

  /** Each point and charge is held in input order and in tree order, as is each result. */
  private double bytes(int sides) {
    double copies = (double) sides + Math.min(sides, CostModel.MOST_RIGHT_HAND_SIDES);
    return points * (2.0 * Double.BYTES * dimension + Integer.BYTES)
        + copies * Double.BYTES * (charges + targets * rows);
  }
}
