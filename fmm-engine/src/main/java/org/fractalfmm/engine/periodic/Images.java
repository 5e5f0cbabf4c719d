package org.fractalfmm.engine.periodic;

import java.util.List;
import java.util.stream.IntStream;
import org.fractalfmm.api.BadInputException;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.cost.CostModel;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.Norms;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.passes.Passes;
import org.fractalfmm.engine.runtime.ProgressMeter;

/**
 * All of a periodic sum but the cell's own sources: the near images by a second, open sum, and the
 * rest by the lattice's operators.
 *
 * @param passes the sum from the stand-ins of the near images to the targets
 * @param neutral the net charge, over the charges' 2-norm, up to which they count as adding up to
 *     zero
 */
public record Images(
    LatticeTerms terms, NearImages near, Passes passes, FarImages far, double neutral) {
  /** Adds the images' field to the results. Both those and the charges are in input order. */
  public void addTo(
      List<double[]> results, List<double[]> charges, Geometry own, ProgressMeter meter) {
    RealKernel kernel = far.kernel();
    Workers workers = far.workers();
    for (int first = 0; first < charges.size(); first += CostModel.MOST_RIGHT_HAND_SIDES) {
      int end = Math.min(charges.size(), first + CostModel.MOST_RIGHT_HAND_SIDES);
      List<double[]> some = charges.subList(first, end);
      double[][] field = new double[some.size() * kernel.rows()][own.targets().slots()];
      far.add(own.sources().sort(some, kernel.columns(), workers), field);
      List<double[]> ofFar = own.targets().unsort(field, kernel.rows(), workers);
      List<double[]> standIns = near.charges(some);
      List<double[]> ofNear =
          passes.apply(
              standIns, meter.part((double) first / charges.size(), (double) end / charges.size()));
      for (int side = 0; side < some.size(); side++) {
        add(ofNear.get(side), ofFar.get(side), results.get(first + side));
      }
    }
  }

  /** Refuses charges whose sum diverges, as they do not add up to zero. */
  public void requireConvergence(double[] charges) {
    for (RealKernel.Term term : terms.kernel().terms()) {
      if (far.boxes().green().diverges(term.plane()) && net(charges, term.column()) != 0) {
        throw new BadInputException(
            "the charges add up to %s, so the periodic sum of the kernel %s diverges; with %s periodic axis(es) in %s dimension(s) they must add up to zero"
                .formatted(
                    net(charges, term.column()),
                    terms.label(),
                    terms.cell().periods(),
                    terms.cell().dimension()));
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

  private static void add(double[] near, double[] far, double[] results) {
    for (int i = 0; i < results.length; i++) {
      results[i] += near[i] + far[i];
    }
  }
}
