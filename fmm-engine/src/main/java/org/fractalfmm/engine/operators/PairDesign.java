package org.fractalfmm.engine.operators;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import org.fractalfmm.engine.kernel.KernelTail;
import org.fractalfmm.tree.Offsets;

/**
 * The fixed pairs on which operators are tried. Errors peak at the closest approach and at the
 * faces of the cells, so most points lie there.
 *
 * @param around sources all around the unit cell, from 1 to 3 widths away, the nearest first
 * @param lines dense runs through all of a band's distances, which meet any edge or kink
 * @param between pairs at every offset of a V-list
 */
record PairDesign(List<PairFan> around, List<PairFan> lines, List<PairFan> between) {
  // Enough that no pair of the property test exceeds the worst of these by the safety factor.
  static final int TARGETS = 24;
  private static final int SOURCES_AN_AXIS = 32;

  /** The points in one width of a line, as many as in an octave of a {@link KernelTail}. */
  private static final int ALONG_A_LINE = 1024;

  static final int SAME_CELL = Offsets.COUNT / 2;
  private static final Map<Integer, PairDesign> BY_DIMENSION = new ConcurrentHashMap<>();

  static PairDesign of(int dimension) {
    return BY_DIMENSION.computeIfAbsent(dimension, PairDesign::draw);
  }

  /** Whether the cells at an offset are only one width apart along every axis. */
  static boolean near(int code) {
    return Arrays.stream(Offsets.components(code, 3)).allMatch(steps -> Math.abs(steps) < 3);
  }

  private static PairDesign draw(int dimension) {
    SplittableRandom random = new SplittableRandom(1);
    PairDesign design = new PairDesign(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < SOURCES_AN_AXIS * dimension; i++) {
      // First the middles of the nearest faces, then those faces, then places farther out.
      int round = i / (2 * dimension);
      double reach = round < 8 ? 3 : 3 + (round - 7) / 2.0;
      double[] source = new double[dimension];
      for (int axis = 0; axis < dimension; axis++) {
        source[axis] = Math.min(round / 4.0, 1) * reach * towardFaces(random);
      }
      source[i % dimension] = i / dimension % 2 == 0 ? reach : -reach;
      design.around.add(fan(SAME_CELL, source, random));
    }
    for (int gap = 1; gap < 4 * Math.sqrt(dimension); gap++) {
      double[] direction = new double[dimension];
      direction[gap % dimension] = gap % 2 == 0 ? -1 : 1;
      design.lines.add(PairFan.along(direction, gap, ALONG_A_LINE));
    }
    for (int code : Offsets.separated(dimension)) {
      int[] offset = Offsets.components(code, dimension);
      // Fewer dimensions have fewer offsets, and so more sources at each.
      for (int i = 0; i < (near(code) ? 6 : 2) << (2 * (3 - dimension)); i++) {
        double[] source = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
          source[axis] =
              i % 2 == 0 && offset[axis] != 0 ? Integer.signum(offset[axis]) : towardFaces(random);
        }
        design.between.add(fan(code, source, random));
      }
    }
    return design;
  }

  /** The target nearest to the source, the corner farthest from it, and others. */
  private static PairFan fan(int code, double[] source, SplittableRandom random) {
    int[] offset = Offsets.components(code, source.length);
    double[][] targets = new double[source.length][TARGETS];
    for (int axis = 0; axis < source.length; axis++) {
      Arrays.setAll(targets[axis], i -> towardFaces(random));
      targets[axis][0] = PairFan.nearest(source[axis] - 2 * offset[axis]);
      targets[axis][1] = targets[axis][0] > 0 ? -1 : 1;
    }
    return new PairFan(code, source, targets);
  }

  /** A coordinate that is -1 or 1 half of the time, and else anywhere between. */
  private static double towardFaces(SplittableRandom random) {
    return PairFan.nearest(random.nextDouble(-2, 2));
  }
}
