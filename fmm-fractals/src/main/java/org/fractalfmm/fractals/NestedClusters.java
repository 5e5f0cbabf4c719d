package org.fractalfmm.fractals;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.SplittableRandom;

/**
 * Walks a random tree of balls from leaf to leaf, and remembers only the path to the current one.
 * With fewer points than leaves it visits evenly spaced ones.
 */
final class NestedClusters implements Figure {
  private final double size;
  private final int eta;
  private final double lambda;
  private final double leaves;

  /** For each step, the centre of the ball on the path and its number within that step. */
  private final double[][] centres;

  private final long[] path;

  NestedClusters(double size, int axes, int eta, double lambda, int steps) {
    this.size = size;
    this.eta = eta;
    this.lambda = lambda;
    leaves = StrictMath.pow(eta, steps);
    centres = new double[steps + 1][axes];
    path = new long[steps + 1];
    Arrays.fill(centres[0], 0.5);
    Arrays.fill(path, -1);
  }

  @Override
  public double size() {
    return size;
  }

  @Override
  public OptionalDouble dimension() {
    return OptionalDouble.of(
        Math.min(centres[0].length, StrictMath.log(eta) / StrictMath.log(lambda)));
  }

  @Override
  public void place(int index, SplittableRandom random, double[] point) {
    long leaf = (long) (index * (leaves / size));
    long leavesInBall = (long) leaves;
    // The radii of all steps sum to 1/2, which keeps the set in the unit cube.
    double radius = (1 - 1 / lambda) / 2;
    for (int step = 1; step < path.length; step++) {
      leavesInBall /= eta;
      if (path[step] != leaf / leavesInBall) {
        path[step] = leaf / leavesInBall;
        Ball.inside(random, point);
        for (int axis = 0; axis < point.length; axis++) {
          centres[step][axis] = centres[step - 1][axis] + radius * point[axis];
        }
      }
      radius /= lambda;
    }
    System.arraycopy(centres[path.length - 1], 0, point, 0, point.length);
  }
}
