package org.fractalfmm.engine.operators;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.tree.Offsets;

/**
 * The error that compression may have at each offset, as a scheme takes it: a unit for each
 * quantity, and for each offset a multiple of that.
 */
final class OffsetSizes {
  /**
   * A scheme bounds a root mean square. The worst term was measured at this multiple of that for
   * each order.
   */
  private static final double CREST = 0.75;

  /** Likewise at the nearest offsets. */
  private static final double NEAR_CREST = 1.3;

  /** Below this order the multiple falls no further. */
  private static final int LEAST_ORDER = 7;

  private final PairDesign design;

  /** [quantity][code]. */
  private final double[][] allowed;

  /** From the smallest magnitude at each offset, since compression spreads its error evenly. */
  OffsetSizes(RealKernel kernel, PairMagnitudes magnitudes, double accuracy, int order) {
    design = PairDesign.of(kernel.dimension());
    allowed = new double[kernel.quantities()][Offsets.COUNT];
    for (int q = 0; q < allowed.length; q++) {
      Arrays.fill(allowed[q], Double.POSITIVE_INFINITY);
      double share =
          ErrorBudget.COMPRESSION
              * accuracy
              / Math.sqrt(kernel.rowsOf(q) * kernel.kernel().shape().charges());
      int pair = 0;
      for (PairFan fan : design.between()) {
        double crest =
            Math.max(order, LEAST_ORDER) * (PairDesign.near(fan.code()) ? NEAR_CREST : CREST);
        for (int end = pair + fan.size(); pair < end; pair++) {
          double magnitude = magnitudes.largest(q) == 0 ? 1 : magnitudes.of(q)[pair];
          allowed[q][fan.code()] = Math.min(allowed[q][fan.code()], share * magnitude / crest);
        }
      }
    }
  }

  /**
   * Tightens the offsets that missed, with their images, which a scheme may build as one.
   *
   * @param errors by quantity, at each pair of the design
   */
  void tighten(double[][] errors, double accuracy) {
    double goal = ErrorBudget.COMPRESSION * accuracy;
    double limit = ErrorBudget.FAR_TERM * accuracy;
    double[] worst = new double[Offsets.COUNT];
    int pair = 0;
    for (PairFan fan : design.between()) {
      int orbit = orbit(fan.code());
      for (int end = pair + fan.size(); pair < end; pair++) {
        for (double[] ofQuantity : errors) {
          worst[orbit] = Math.max(worst[orbit], ofQuantity[pair]);
        }
      }
    }
    for (double[] ofQuantity : allowed) {
      for (int code : design.codes()) {
        double excess = worst[orbit(code)] / goal;
        // A miss has its error in a few pairs, which falls more slowly than the mean.
        ofQuantity[code] /=
            worst[orbit(code)] > limit ? ErrorBudget.RUNG * excess : Math.max(1, excess);
      }
    }
  }

  /** The quantities keep the ratio that they have at the nearest offset, which costs most. */
  double[] units() {
    double least = Arrays.stream(design.codes()).mapToDouble(this::relative).min().orElseThrow();
    return Arrays.stream(allowed)
        .mapToDouble(ofQuantity -> least * ofQuantity[nearest()])
        .toArray();
  }

  /** By code, each at least 1. */
  double[] allowances() {
    double least = units()[0] / allowed[0][nearest()];
    return IntStream.range(0, Offsets.COUNT).mapToDouble(code -> relative(code) / least).toArray();
  }

  private double relative(int code) {
    double least = Double.POSITIVE_INFINITY;
    for (double[] ofQuantity : allowed) {
      least = Math.min(least, ofQuantity[code] / ofQuantity[nearest()]);
    }
    return least;
  }

  private static int nearest() {
    return Offsets.code(new int[] {2});
  }

  private static int orbit(int code) {
    return Offsets.code(
        Arrays.stream(Offsets.components(code, 3)).map(Math::abs).sorted().toArray());
  }
}
