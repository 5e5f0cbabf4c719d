package org.fractalfmm.fractals;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/**
 * Random points of the set that consists of smaller copies of itself, x -> (x + corner) / base.
 *
 * @param corners where the copies lie in a grid of base cells an axis
 */
record SelfSimilar(double size, int base, List<int[]> corners) implements Figure {
  @Override
  public OptionalDouble dimension() {
    return OptionalDouble.of(StrictMath.log(corners.size()) / StrictMath.log(base));
  }

  @Override
  public void place(int index, SplittableRandom random, double[] point) {
    Arrays.fill(point, 0);
    // Copies of copies, until they are smaller than the spacing of doubles.
    for (double width = 1; width > 0x1p-53; width /= base) {
      int[] corner = corners.get(random.nextInt(corners.size()));
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] = (point[axis] + corner[axis]) / base;
      }
    }
  }
}
