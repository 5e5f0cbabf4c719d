package org.fractalfmm.fractals;

import java.util.SplittableRandom;

/** Uniform draws from the unit ball, in as many axes as the given array has. */
final class Ball {
  private Ball() {}

  /** Draws a point inside, other than the centre, and returns its distance from the centre. */
  static double inside(SplittableRandom random, double[] point) {
    double square;
    do {
      square = 0;
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] = 2 * random.nextDouble() - 1;
        square += point[axis] * point[axis];
      }
    } while (square >= 1 || square == 0);
    return Math.sqrt(square);
  }

  /** Draws a point on the surface. */
  static void direction(SplittableRandom random, double[] point) {
    double length = inside(random, point);
    for (int axis = 0; axis < point.length; axis++) {
      point[axis] /= length;
    }
  }
}
