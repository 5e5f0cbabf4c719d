package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fractalfmm.api.kernel.RadialKernel;

/**
 * The directions in which a kernel reaches farthest. Far out, an anisotropic covariance lives in a
 * cone too narrow for any fixed design to meet. Near the origin it is broad, so climbers start
 * there, and follow it outwards.
 */
public final class Ridges {
  private static final int CLIMBERS = 16;

  /** They start at a thousandth of the distance, and so keep to a ridge that narrow. */
  private static final int OCTAVES = 10;

  /** A ridge narrows by a tenth in each step, and a climber gains about a third. */
  private static final int STEPS_AN_OCTAVE = 8;

  /** In each step a climber stays, or takes the best of strides that halve from 1 to 1e-4. */
  private static final int STRIDES = 14;

  private Ridges() {}

  /**
   * Where the magnitude peaks on the surface of a cube around the origin, in units of its half
   * width. There are none for a radial kernel, and a homogeneous one is no broader near the origin.
   */
  public static List<double[]> onCube(RealKernel kernel, double halfWidth) {
    if (kernel.kernel() instanceof RadialKernel || kernel.kernel().homogeneity().isPresent()) {
      return List.of();
    }
    RealKernel values =
        new RealKernel(kernel.kernel(), kernel.dimension(), false).betweenCells(halfWidth);
    ScaledKernel scaled = new ScaledKernel(values, 2 * halfWidth);
    SplittableRandom random = new SplittableRandom(1);
    double[][] places = new double[CLIMBERS][];
    Arrays.setAll(places, i -> moved(new double[kernel.dimension()], 1, random));
    for (int step = -OCTAVES * STEPS_AN_OCTAVE; step <= 0; step++) {
      climb(places, scaled, StrictMath.pow(2, (double) step / STEPS_AN_OCTAVE), random);
    }
    return List.of(places);
  }

  private static void climb(
      double[][] places, ScaledKernel kernel, double size, SplittableRandom random) {
    int each = STRIDES + 1;
    double[][] tries = new double[places.length * each][];
    double[][] displacements = new double[places[0].length][tries.length];
    for (int i = 0; i < tries.length; i++) {
      tries[i] =
          i % each == 0
              ? places[i / each]
              : moved(places[i / each], Math.scalb(2.0, -(i % each)), random);
      for (int axis = 0; axis < displacements.length; axis++) {
        displacements[axis][i] = size * tries[i][axis];
      }
    }
    double[] magnitudes = kernel.magnitudes(displacements)[0];
    for (int climber = 0; climber < places.length; climber++) {
      int best = climber * each;
      for (int i = best + 1; i < (climber + 1) * each; i++) {
        best = magnitudes[i] > magnitudes[best] ? i : best;
      }
      places[climber] = tries[best];
    }
  }

  /** A place on the unit cube's surface, a random stride away from another. */
  private static double[] moved(double[] place, double stride, SplittableRandom random) {
    double[] moved = new double[place.length];
    for (int axis = 0; axis < moved.length; axis++) {
      moved[axis] = place[axis] + stride * (2 * random.nextDouble() - 1);
    }
    double largest = Norms.largest(moved, 0, 1);
    for (int axis = 0; axis < moved.length; axis++) {
      moved[axis] /= largest;
    }
    return moved;
  }
}
