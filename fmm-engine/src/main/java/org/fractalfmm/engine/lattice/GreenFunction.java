package org.fractalfmm.engine.lattice;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.ToleranceException;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.kernel.Parity;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.cell.Triples;
import org.fractalfmm.engine.kernel.RealKernel;

/**
 * A kernel's periodic Green's function: what its lattice sum means, and a {@link WindowedSum} that
 * is shown to give it.
 */
public final class GreenFunction {
  /** Rounding leaves a windowed sum uncertain by up to this share of the kernel, in a slab. */
  static final double NOISE = 1e-11;

  /** The most images that one value may take: a few hundredths of a second. */
  private static final double MOST_IMAGES = 1e7;

  /** By then the window is 64 times as wide. */
  private static final int MOST_WIDENINGS = 12;

  /**
   * Where two windows are compared, in fractional coordinates, or along an open axis in spacings.
   */
  private static final double[][] PROBES = {
    {0.5, 0.5, 0.5}, {0.31, -0.13, 0.07}, {-0.11, 0.43, -0.29}
  };

  final RealKernel kernel;
  final ReducedCell cell;
  final FarDecay decay;
  final WindowedSum sum;
  final List<AxisSymmetry> symmetries;
  private final String label;
  private final boolean meanZero;
  private final double[] selfImages;

  /**
   * Classifies a kernel, and finds a window for it.
   *
   * @param kernel without gradients
   * @param accuracy the error that is allowed, over the kernel's size in the cell
   * @param wider whether to take the second of the two windows that agree
   * @throws BadInputException if its lattice sum has no meaning
   */
  public GreenFunction(
      RealKernel kernel,
      String label,
      ReducedCell cell,
      double accuracy,
      boolean wider,
      Workers workers) {
    this.kernel = kernel;
    this.label = label;
    this.cell = cell;
    decay = new FarDecay(kernel, label, cell);
    boolean absolute = decay.power() > cell.periods() + FarDecay.ALIKE;
    if (!absolute) {
      requireConditionalSum();
    }
    meanZero = !absolute && cell.periods() == cell.dimension();
    symmetries = AxisSymmetry.of(cell, kernel);
    sum = verified(accuracy, wider, workers);
    selfImages = sum.selfImages(meanZero);
  }

  /**
   * What a unit charge feels of its own images, for one entry; 0 by convention where that diverges.
   */
  public double selfImages(int entry) {
    return diverges(entry) ? 0 : selfImages[entry];
  }

  /** Whether an entry's sum exists only for charges that add up to zero. */
  public boolean diverges(int entry) {
    return Double.isNaN(selfImages[entry]);
  }

  /** Whether a net charge is met by a uniform background, without which the sum would diverge. */
  public boolean hasBackground() {
    return meanZero && kernel.kernel().parity() != Parity.ODD;
  }

  /**
   * The distance beyond which all images together are within an accuracy; infinity if there is
   * none.
   */
  public double cutoff(double accuracy) {
    return decay.cutoff(accuracy * decay.size(Triples.length(cell.axis(cell.periods() - 1))));
  }

  public ToleranceException unresolved() {
    return new ToleranceException(
        "the kernel %s oscillates or has a kink too many cells away for its periodic sum to be resolved: damp it more, shorten its range, use a larger cell, or loosen the tolerance"
            .formatted(label));
  }

  private void requireConditionalSum() {
    if (decay.oscillates()) {
      throw new BadInputException(
          "the kernel %s oscillates without dying away, so its periodic sum does not converge; give it some damping"
              .formatted(label));
    }
    // Neutral charges cancel the first term of a distant image, and its opposite cancels the
    // second.
    double least =
        cell.periods() == cell.dimension()
            ? -FarDecay.ALIKE
            : Math.max(-FarDecay.ALIKE, cell.periods() - 2 + FarDecay.ALIKE);
    if (decay.powerOfChange() < least) {
      throw new BadInputException(
          "the kernel %s grows with distance, so its periodic sum diverges; choose one that decays"
              .formatted(label));
    }
  }

  /**
   * The narrowest window that agrees with the next. A kernel that oscillates or is far from round
   * needs a wider one.
   */
  private WindowedSum verified(double accuracy, boolean takeWider, Workers workers) {
    double size = decay.size(cell.spacing());
    WindowedSum narrow = new WindowedSum(kernel, cell, decay, accuracy, 0);
    double[] values = narrow.isPlain() ? new double[0] : probe(narrow, workers);
    for (int widening = 1; !narrow.isPlain(); widening++) {
      if (widening > MOST_WIDENINGS || decay.images(Math.sqrt(2) * narrow.radius()) > MOST_IMAGES) {
        throw unresolved();
      }
      WindowedSum wide = new WindowedSum(kernel, cell, decay, accuracy, widening);
      double[] wider = probe(wide, workers);
      boolean agree = true;
      for (int i = 0; i < wider.length; i++) {
        agree &=
            Math.abs(wider[i] - values[i])
                <= accuracy * size + NOISE * Math.max(size, Math.abs(wider[i]));
      }
      if (agree) {
        return takeWider ? wide : narrow;
      }
      narrow = wide;
      values = wider;
    }
    return narrow;
  }

  private double[] probe(WindowedSum trial, Workers workers) {
    DoubleStream values =
        Arrays.stream(trial.selfImages(meanZero)).map(self -> Double.isNaN(self) ? 0 : self);
    for (double[] probe : PROBES) {
      double[] at = new double[3];
      Arrays.setAll(
          at,
          axis ->
              probe[axis]
                  * (axis < cell.periods() ? 1 : axis < cell.dimension() ? cell.spacing() : 0));
      values =
          DoubleStream.concat(
              values,
              Stream.of(trial.beyond(new int[3], NodeGrid.at(cell, at), List.of(), workers))
                  .mapToDouble(entry -> entry[0]));
    }
    return values.toArray();
  }
}
