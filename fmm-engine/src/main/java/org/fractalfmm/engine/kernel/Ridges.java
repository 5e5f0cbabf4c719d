package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;
import org.fractalfmm.engine.runtime.Interrupts;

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

  /** In each step a climber tries strides that halve from 1 to 1e-4. */
  private static final int STRIDES = 14;

  private Ridges() {}

  /**
   * Where the magnitude peaks on the surface of a cube around the origin, in units of its half
   * width. There are none for a radial kernel, and a homogeneous one is no broader near the origin.
   */
  public static List<double[]> onCube(RealKernel real, double halfWidth) {
    Kernel kernel = real.kernel();
    if (kernel instanceof RadialKernel || kernel.homogeneity().isPresent()) {
      return List.of();
    }
    SplittableRandom random = new SplittableRandom(1);
    return Stream.generate(() -> climb(real, halfWidth, random)).limit(CLIMBERS).toList();
  }

  private static double[] climb(RealKernel real, double end, SplittableRandom random) {
    Kernel kernel = real.kernel();
    double[] entries = new double[kernel.shape().entries()];
    double[] place = moved(new double[real.dimension()], 1, random);
    for (int step = -OCTAVES * STEPS_AN_OCTAVE; step <= 0; step++) {
      Interrupts.check();
      double size = end * StrictMath.pow(2, (double) step / STEPS_AN_OCTAVE);
      double highest = -1;
      for (int stride = 0; stride <= STRIDES; stride++) {
        double[] tried = stride == 0 ? place : moved(place, Math.scalb(2.0, -stride), random);
        double[] d = cartesian(tried, real.frame());
        kernel.value(size * d[0], size * d[1], size * d[2], entries);
        double height = Norms.of(entries, 0, 1);
        place = height > highest ? tried : place;
        highest = Math.max(highest, height);
      }
    }
    return place;
  }

  private static double[] cartesian(double[] place, List<double[]> frame) {
    if (frame.isEmpty()) {
      return Arrays.copyOf(place, 3);
    }
    double[] d = new double[3];
    for (int along = 0; along < place.length; along++) {
      for (int axis = 0; axis < 3; axis++) {
        d[axis] += place[along] * frame.get(along)[axis];
      }
    }
    return d;
  }

  /** A place on the unit cube's surface, a random stride away from another. */
  private static double[] moved(double[] place, double stride, SplittableRandom random) {
    double[] moved = new double[place.length];
    Arrays.setAll(moved, axis -> place[axis] + stride * (2 * random.nextDouble() - 1));
    double largest = Norms.largest(moved, 0, 1);
    Arrays.setAll(moved, axis -> moved[axis] / largest);
    return moved;
  }
}
