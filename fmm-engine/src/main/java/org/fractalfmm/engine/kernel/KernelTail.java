package org.fractalfmm.engine.kernel;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fractalfmm.api.kernel.RadialKernel;

/**
 * How a kernel dies away, from a scan of its magnitude that starts beyond the farthest pair and
 * moves inwards. The tail begins at the last peak of r^12 |K(r)|, beyond which the kernel falls
 * faster than that power. Its magnitude at the peak is its floor.
 */
public final class KernelTail {
  /** The steepest power in common use, that of the Lennard-Jones potential. */
  private static final int STEEPEST_POWER = 12;

  /** Samples in each halving of the distance, so a shell of a thousandth of its radius is met. */
  private static final int SAMPLES = 1024;

  /** Beyond the 53 halvings in which doubles tell points of one size apart. */
  private static final int MOST_OCTAVES = 64;

  /** The scan starts at this many root widths. No pair is half as far apart. */
  private static final int START = 4;

  private final double start;
  private final double support;
  private final boolean radial;

  /** For each quantity and sample, the largest magnitude at that distance or beyond. */
  private final double[][] envelope;

  private final int[] peaks;

  /** Scans a kernel for points within a cube of the given width. */
  public KernelTail(RealKernel kernel, double rootWidth) {
    start = START * rootWidth;
    support = kernel.kernel().support();
    radial = kernel.kernel() instanceof RadialKernel;
    envelope = new double[kernel.quantities()][0];
    peaks = new int[kernel.quantities()];
    double[] heights = new double[peaks.length];
    Arrays.fill(heights, Double.NEGATIVE_INFINITY);
    double[][] octave = firstOctave(kernel.dimension());
    boolean powerLaw = kernel.kernel().homogeneity().isPresent();
    for (int first = 0;
        !powerLaw && first < MOST_OCTAVES * SAMPLES && !passed(first, heights);
        first += SAMPLES) {
      double[][] sizes = new ScaledKernel(kernel, 2 * distance(first)).magnitudes(octave);
      for (int q = 0; q < peaks.length; q++) {
        envelope[q] = Arrays.copyOf(envelope[q], first + SAMPLES);
        for (int i = first; i < first + SAMPLES; i++) {
          double size = sizes[q][i - first];
          double height = Math.log(size) - Math.log(2) * STEEPEST_POWER * i / SAMPLES;
          envelope[q][i] = Math.max(size, i == 0 ? 0 : envelope[q][i - 1]);
          if (height > heights[q]) {
            heights[q] = height;
            peaks[q] = i;
          }
        }
      }
    }
  }

  /**
   * The floor for pairs up to a distance apart: 0 if they all lie before the tail, or there is
   * none.
   */
  public double floor(int quantity, double farthest) {
    int peak = peaks[quantity];
    boolean found = peak >= SAMPLES && peak + SAMPLES < envelope[quantity].length;
    return found && distance(peak) < farthest ? envelope[quantity][peak] : 0;
  }

  /**
   * A distance beyond which each quantity is at most its limit. The scan tries one direction at
   * each distance, so a kernel that is not radial has only the support that it declares.
   */
  public double cutoff(double[] limits) {
    int within = radial ? envelope[0].length : 0;
    for (int q = 0; q < limits.length; q++) {
      while (within > 0 && !(envelope[q][within - 1] <= limits[q])) {
        within--;
      }
    }
    return within == 0 ? support : Math.min(support, distance(within - 1));
  }

  public long bytes() {
    return (long) Double.BYTES * envelope.length * envelope[0].length;
  }

  private double distance(int sample) {
    return start * StrictMath.pow(2, -(double) sample / SAMPLES);
  }

  /** Whether each quantity's peak lies more than an octave behind a sample. */
  private boolean passed(int sample, double[] heights) {
    return IntStream.range(0, peaks.length)
        .allMatch(q -> heights[q] > Double.NEGATIVE_INFINITY && peaks[q] + SAMPLES < sample);
  }

  /** Displacements of length 1 down to 1/2, in random directions, as [axis][sample]. */
  private static double[][] firstOctave(int dimension) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] displacements = new double[dimension][SAMPLES];
    double[] d = new double[3];
    for (int i = 0; i < SAMPLES; i++) {
      for (int axis = 0; axis < dimension; axis++) {
        d[axis] = random.nextDouble(-1, 1);
      }
      double scale =
          StrictMath.pow(2, -(double) i / SAMPLES) / RadialKernel.distance(d[0], d[1], d[2]);
      for (int axis = 0; axis < dimension; axis++) {
        displacements[axis][i] = scale * d[axis];
      }
    }
    return displacements;
  }
}
