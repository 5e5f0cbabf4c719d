package org.fractalfmm.chebyshev.compressed;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A random point in one of a cell's M2L partners. The fine detail of the far field comes from the
 * few points nearest the cell, so those are drawn most often, and weights undo the bias.
 *
 * @param position its displacement from the cell's center, in half widths
 * @param weight its share of a mean over all partners
 */
record FarPoint(double[] position, double weight) {
  /** The share of points that go to near partners; the rest are spread evenly. */
  private static final double NEAR_SHARE = 0.75;

  /**
   * Draws about so many points.
   *
   * @param onFaces whether to put half of them on the faces that are turned to the cell
   */
  static List<FarPoint> draw(int[][] offsets, int count, boolean onFaces, SplittableRandom random) {
    double[] nearness = new double[offsets.length];
    double[] frequency = new double[offsets.length];
    double allNearness = 0;
    double allFrequency = 0;
    for (int o = 0; o < offsets.length; o++) {
      double square = 0;
      frequency[o] = 1;
      for (int component : offsets[o]) {
        square += component * component;
        // Only cells in one half of their parent have a partner 3 away on that side.
        frequency[o] /= Math.abs(component) == 3 ? 2 : 1;
      }
      nearness[o] = Math.pow(square, -7);
      allNearness += nearness[o];
      allFrequency += frequency[o];
    }
    List<FarPoint> points = new ArrayList<>();
    double due = random.nextDouble();
    for (int o = 0; o < offsets.length; o++) {
      double expected =
          count * (NEAR_SHARE * nearness[o] / allNearness + (1 - NEAR_SHARE) / offsets.length);
      for (due += expected; due >= 1; due--) {
        points.add(
            new FarPoint(
                within(offsets[o], onFaces && random.nextBoolean(), random),
                frequency[o] / allFrequency / expected));
      }
    }
    return points;
  }

  /** Denser toward the faces, as Chebyshev nodes are, since fractal and flat sets often are too. */
  private static double[] within(int[] offset, boolean onFace, SplittableRandom random) {
    double[] point = new double[offset.length];
    for (int axis = 0; axis < point.length; axis++) {
      double u = random.nextDouble();
      double inCell =
          Math.abs(offset[axis]) > 1
              ? Integer.signum(offset[axis]) * (onFace ? -1 : 2 * u * u - 1)
              : Math.cos(Math.PI * u);
      point[axis] = 2 * offset[axis] + inCell;
    }
    return point;
  }
}
