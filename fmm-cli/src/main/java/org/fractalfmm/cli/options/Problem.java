package org.fractalfmm.cli.options;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fractalfmm.api.Lattice;
import org.fractalfmm.api.Points;
import org.fractalfmm.api.columns.Derivatives;
import org.fractalfmm.api.kernel.Shape;
import org.fractalfmm.api.source.KeptColumn;
import org.fractalfmm.api.source.SkippedRows;
import org.fractalfmm.engine.Fmm;

/**
 * What is to be summed.
 *
 * @param targets the same object as {@code sources} unless the user named other targets
 * @param charges one array for each right-hand side
 * @param kept the columns that are carried along with the targets
 * @param gaps the rows of --targets that get no value
 */
public record Problem(
    Points sources,
    Points targets,
    List<double[]> charges,
    List<KeptColumn> kept,
    SkippedRows gaps,
    ColumnsRead columns,
    Optional<Lattice> lattice) {
  /** The engine with this problem's lattice, if it has one. */
  public Fmm on(Fmm fmm) {
    return lattice.map(fmm::periodic).orElse(fmm);
  }

  /** This problem with its points as a tree holds them. */
  public Problem at(Points sourceImages, Points targetImages) {
    return new Problem(sourceImages, targetImages, charges, kept, gaps, columns, lattice);
  }

  public boolean targetsAreSources() {
    return targets == sources;
  }

  /**
   * Half the sum of q_i u_i for the first right-hand side. It is defined for a real scalar kernel
   * whose targets are its sources.
   */
  public OptionalDouble energy(Shape shape, Derivatives derivatives, List<double[]> results) {
    if (!shape.equals(Shape.SCALAR) || !targetsAreSources()) {
      return OptionalDouble.empty();
    }
    double[] q = charges.get(0);
    double[] u = results.get(0);
    int stride = derivatives.outputs(targets.dimension());
    // A compensated sum: binding energies are small differences of large ones.
    return OptionalDouble.of(
        IntStream.range(0, q.length).mapToDouble(i -> q[i] * u[i * stride]).sum() / 2);
  }

  /** The sum of one set of plain charges, as an aside for a note; empty for any others. */
  public String netCharge(Shape shape) {
    return shape.equals(Shape.SCALAR) && charges.size() == 1
        ? String.format(Locale.ROOT, " (but to %.6g)", Arrays.stream(charges.get(0)).sum())
        : "";
  }
}
