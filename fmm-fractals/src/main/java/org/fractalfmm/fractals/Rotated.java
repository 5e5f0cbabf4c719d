package org.fractalfmm.fractals;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/** A figure turned about the centre of the unit cube, and shrunk by sqrt(axes) to stay inside. */
final class Rotated implements Figure {
  private final Figure figure;

  /**
   * The cosine of each turn. Space has one turn in the plane of each axis and the next; two
   * dimensions have just one.
   */
  private final double[] cosines;

  private final double[] sines;

  Rotated(Figure figure, int axes, long seed) {
    this.figure = figure;
    double[] angles =
        new SplittableRandom(seed).doubles(axes == 2 ? 1 : 3, 0, 2 * Math.PI).toArray();
    cosines = Arrays.stream(angles).map(StrictMath::cos).toArray();
    sines = Arrays.stream(angles).map(StrictMath::sin).toArray();
  }

  @Override
  public double size() {
    return figure.size();
  }

  @Override
  public OptionalDouble dimension() {
    return figure.dimension();
  }

  @Override
  public void place(int index, SplittableRandom random, double[] point) {
    figure.place(index, random, point);
    for (int axis = 0; axis < sines.length; axis++) {
      int next = (axis + 1) % point.length;
      double a = point[axis] - 0.5;
      double b = point[next] - 0.5;
      point[axis] = 0.5 + cosines[axis] * a - sines[axis] * b;
      point[next] = 0.5 + sines[axis] * a + cosines[axis] * b;
    }
    for (int axis = 0; axis < point.length; axis++) {
      point[axis] = 0.5 + (point[axis] - 0.5) / Math.sqrt(point.length);
    }
  }
}
