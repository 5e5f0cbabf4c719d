package org.fractalfmm.engine.lattice;

import static org.fractalfmm.engine.cell.Triples.across;
import static org.fractalfmm.engine.cell.Triples.length;
import static org.fractalfmm.engine.cell.Triples.times;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.cell.ReducedCell;
import org.fractalfmm.engine.kernel.RealKernel;
import org.jspecify.annotations.Nullable;

/**
 * The sum over a lattice for any kernel, in place of Ewald's. Images within a smooth {@link Window}
 * are added up, and those beyond it become an integral. The window must span the longest wave of
 * the lattice. In a long cell it is cut into {@link Shell}s, of which the outer ones skip most
 * images along the short axes.
 */
final class WindowedSum {
  private static final int[] NO_REACH = new int[3];

  /**
   * Up to this ratio of its waves, one window for the whole lattice has few more images than one
   * for its shortest.
   */
  private static final double ALMOST_CUBIC = 1.3;

  private final RealKernel kernel;
  private final ReducedCell cell;
  private final List<Shell> shells = new ArrayList<>();

  /** Each shell's sum at no displacement, which is taken off before rounding. */
  private final List<double[]> atZero;

  /** Null if the kernel dies away within the window, and is simply added up. */
  private final @Nullable SpanIntegrals integrals;

  /**
   * Prepares the sum.
   *
   * @param accuracy the error that is allowed, over the kernel's size in the cell
   * @param widening 0, or by how many half octaves the window is to grow; the integrals then take
   *     more directions too
   */
  WindowedSum(RealKernel kernel, ReducedCell cell, FarDecay decay, double accuracy, int widening) {
    this.kernel = kernel;
    this.cell = cell;
    double stretch = StrictMath.pow(2, widening / 2.0);

    double allowed =
        accuracy
            * decay.size(
                length(
                    cell.cartesian(
                        0.5, cell.periods() > 1 ? 0.5 : 0, cell.periods() > 2 ? 0.5 : 0)));
    double longest = stretch * cell.longestWave(cell.periods());
    double shortest = stretch * cell.longestWave(1);
    double spacing = longest <= ALMOST_CUBIC * shortest ? longest : shortest;
    Window window = new Window(spacing, accuracy);
    double cutoff = decay.cutoff(allowed);
    boolean plain = cutoff <= window.end();
    shells.add(new Shell(cell, 0, 1, plain ? null : window, null, Math.min(cutoff, window.end())));
    for (; !plain && spacing < longest; spacing *= 2) {
      Window wider = new Window(Math.min(2 * spacing, longest), accuracy);
      shells.add(coarse(spacing / stretch, wider, window));
      window = wider;
    }
    integrals =
        plain
            ? null
            : SpanIntegrals.of(kernel, cell, decay, window, widening == 0 ? 1 : 2, allowed);
    atZero =
        shells.stream()
            .map(shell -> sum(shell, new double[kernel.planes()], NO_REACH).apply(new double[3]))
            .toList();
  }

  /** Whether no window is needed. */
  boolean isPlain() {
    return integrals == null;
  }

  /** The radius of the innermost shell, which has most of the terms. */
  double radius() {
    return shells.get(0).radius();
  }

  /**
   * At a grid's nodes, as [entry][node], the sum over the images beyond a reach, less {@link
   * #selfImages}.
   */
  double[][] beyond(int[] reach, NodeGrid grid, List<AxisSymmetry> symmetries, Workers workers) {
    double[][] values = new double[kernel.planes()][grid.size()];
    for (int i = 0; i < shells.size(); i++) {
      Shell shell = shells.get(i);
      double[] less = atZero.get(i);
      grid.add(values, shell.flat(), symmetries, () -> sum(shell, less, reach), workers);
    }
    if (integrals != null && cell.periods() < cell.dimension()) {
      grid.add(values, cell.periods(), symmetries, () -> integrals::gainAt, workers);
    }
    return values;
  }

  /**
   * What a unit charge feels of its own images, for each entry; NaN where that diverges.
   *
   * @param meanZero whether the sum is to have a mean of 0, in place of being its own limit
   */
  double[] selfImages(boolean meanZero) {
    double[] rest =
        integrals == null
            ? new double[kernel.planes()]
            : meanZero ? integrals.inside() : integrals.outside();
    Arrays.setAll(
        rest,
        entry ->
            atZero.stream().mapToDouble(sums -> sums[entry]).sum()
                + (meanZero ? -rest[entry] : rest[entry]));
    return rest;
  }

  private UnaryOperator<double[]> sum(Shell shell, double[] less, int[] reach) {
    TermSum terms = new TermSum(kernel);
    return d -> {
      shell.addTerms(d, reach, terms);
      return terms.drain(less);
    };
  }

  /**
   * A shell that is smooth at a spacing, on a square grid of that spacing in place of all finer
   * axes.
   */
  private Shell coarse(double spacing, Window outer, Window inner) {
    int flat = 1;
    while (flat + 1 < cell.periods() && cell.longestWave(flat + 1) <= spacing) {
      flat++;
    }
    List<double[]> span = cell.span(flat);
    List<double[]> vectors = new ArrayList<>();
    for (int axis = 0; axis < cell.periods(); axis++) {
      vectors.add(axis < flat ? times(spacing, span.get(axis)) : across(cell.axis(axis), span));
    }
    double share = StrictMath.pow(spacing, flat) / cell.volume(flat);
    return new Shell(
        new ReducedCell(vectors, cell.dimension()), flat, share, outer, inner, outer.end());
  }
}
