package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fractalfmm.api.kernel.Kernel;
import org.fractalfmm.api.kernel.RadialKernel;

/**
 * How one quantity of a kernel dies away, from a scan of its magnitude that starts beyond the
 * farthest pair and moves inwards. The tail begins at the last peak of r^12 |K(r)|, beyond which
 * the kernel falls faster than that power. Its magnitude at the peak is its floor.
 *
 * @param envelope for each sample, the largest magnitude at that distance or beyond
 */
public record KernelTail(Kernel kernel, double start, double[] envelope, int peak) {
  /** The steepest power in common use, that of the Lennard-Jones potential. */
  private static final int STEEPEST_POWER = 12;

  /** Samples in each halving of the distance, so a shell of a thousandth of its radius is met. */
  private static final int SAMPLES = 1024;

  /** Beyond the 53 halvings in which doubles tell points of one size apart. */
  private static final int MOST_OCTAVES = 64;

  /** The scan starts at this many root widths. No pair is half as far apart. */
  private static final int START = 4;

  /** Scans a kernel for points within a cube of the given width, until an octave past its peak. */
  public static KernelTail of(RealKernel real, int quantity, double rootWidth) {
    double start = START * rootWidth;
    double[] envelope = {};
    int peak = 0;
    double highest = Double.NEGATIVE_INFINITY;
    int octaves = real.kernel().homogeneity().isPresent() ? 0 : MOST_OCTAVES;
    double[][] directions = octaves == 0 ? new double[0][] : firstOctave(real.dimension());
    for (int first = 0; first < octaves * SAMPLES; first += SAMPLES) {
      ScaledKernel scaled = new ScaledKernel(real, 2 * start * shrunk(first));
      double[] sizes = scaled.magnitudes(directions)[quantity];
      envelope = Arrays.copyOf(envelope, first + SAMPLES);
      for (int i = first; i < envelope.length; i++) {
        double height = Math.log(sizes[i - first]) - Math.log(2) * STEEPEST_POWER * i / SAMPLES;
        envelope[i] = Math.max(sizes[i - first], i == 0 ? 0 : envelope[i - 1]);
        if (height > highest) {
          highest = height;
          peak = i;
        }
      }
      if (peak < first && highest > Double.NEGATIVE_INFINITY) {
        break;
      }
    }
    return new KernelTail(real.kernel(), start, envelope, peak);
  }

  /** The floor for pairs up to a distance apart: 0 if they all lie before the tail, if any. */
  public double floor(double farthest) {
    boolean found = peak >= SAMPLES && peak + SAMPLES < envelope.length;
    return found && start * shrunk(peak) < farthest ? envelope[peak] : 0;
  }

  /**
   * A distance beyond which the magnitude is at most a limit. The scan tries one direction at each
   * distance, so a kernel that is not radial has only the support that it declares.
   */
  public double cutoff(double limit) {
    int within = kernel instanceof RadialKernel ? envelope.length : 0;
    while (within > 0 && !(envelope[within - 1] <= limit)) {
      within--;
    }
    return within == 0 ? kernel.support() : Math.min(kernel.support(), start * shrunk(within - 1));
  }

  /** A sample's distance over that of the first. */
  private static double shrunk(int sample) {
    return StrictMath.pow(2, -(double) sample / SAMPLES);
  }

  /** Displacements of length 1 down to 1/2, in random directions, as [axis][sample]. */
  private static double[][] firstOctave(int dimension) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] displacements = new double[dimension][SAMPLES];
    double[] d = new double[dimension];
    for (int i = 0; i < SAMPLES; i++) {
      Arrays.setAll(d, axis -> random.nextDouble(-1, 1));
      for (int axis = 0; axis < dimension; axis++) {
        displacements[axis][i] = shrunk(i) * d[axis] / Norms.of(d, 0, 1);
      }
    }
    return displacements;
  }
}
