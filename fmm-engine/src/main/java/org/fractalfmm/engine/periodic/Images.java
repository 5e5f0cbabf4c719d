package org.fractalfmm.engine.periodic;

import java.util.Locale;
import java.util.stream.IntStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.passes.Passes;
import org.fractalfmm.engine.runtime.ProgressMeter;
import org.jspecify.annotations.Nullable;

/**
 * All of a periodic sum that the tree's lists do not hold.
 *
 * @param near null if those lists hold all the near images
 * @param neutral the net charge, over the charges' 2-norm, up to which they count as adding up to
 *     zero
 */
public record Images(LatticeTerms terms, @Nullable NearImages near, FarImages far, double neutral)
    implements Passes.OtherField {
  @Override
  public void add(double[][] charges, double[][] results, ProgressMeter meter) {
    far.add(charges, results);
    if (near != null) {
      near.add(charges, results, meter);
    }
  }

  @Override
  public double share() {
    return near == null ? 0 : 0.5;
  }

  /** Refuses charges whose sum diverges, as they do not add up to zero. */
  public void requireConvergence(double[] charges) {
    int[] diverging =
        terms.kernel().terms().stream()
            .filter(term -> far.boxes().green().diverges(term.plane()))
            .mapToInt(term -> far.rows().plainColumn(term.column()))
            .filter(column -> column >= 0)
            .distinct()
            .toArray();
    for (int column : diverging) {
      double net = net(charges, column);
      if (net != 0) {
        throw new BadInputException(
            String.format(
                Locale.ROOT,
                "the charges add up to %.6g, so the periodic sum of the kernel %s diverges; with an open axis, or on a line, they must add up to zero. If they were rounded, subtract their mean from each",
                net,
                terms.label()));
      }
    }
  }

  /** Whether the charges have a net charge that a uniform background meets. */
  public boolean hasBackground(double[] charges) {
    return far.boxes().green().hasBackground()
        && IntStream.range(0, far.kernel().columns()).anyMatch(column -> net(charges, column) != 0);
  }

  /** The sum of one component of the charges; 0 if it is too small to matter. */
  private double net(double[] charges, int column) {
    int columns = far.kernel().columns();
    double net =
        IntStream.range(0, charges.length / columns)
            .mapToDouble(i -> charges[i * columns + column])
            .sum();
    double rounding = 0x1p-52 * Math.sqrt(charges.length);
    return Math.abs(net) <= Math.max(neutral, rounding) * Norms.of(charges, 0, 1) ? 0 : net;
  }
}
