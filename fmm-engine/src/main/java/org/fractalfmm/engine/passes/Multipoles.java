package org.fractalfmm.engine.passes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.fractalfmm.api.Workers;
import org.fractalfmm.api.scheme.Basis;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.geometry.VListSummary;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.LevelOperators;
import org.jspecify.annotations.Nullable;

/** The upward pass alone, for cells whose expansions are wanted outside their tree. */
public final class Multipoles {
  private final FarField far;
  private final Workers workers;

  /** Takes a basis for the levels of those cells, and for all below. */
  public Multipoles(
      Geometry geometry,
      IntFunction<@Nullable Basis> bases,
      int[] cells,
      RealKernel kernel,
      Workers workers) {
    this.workers = workers;
    int[] none = {};
    List<LevelOperators> levels = new ArrayList<>();
    for (int level = 0; level <= geometry.tree().depth(); level++) {
      VListSummary noLists = new VListSummary(level, 0, 0, 0, none, none);
      levels.add(
          new LevelOperators(
              noLists, LevelOperators.Route.NOTHING, 0, bases.apply(level), null, 0));
    }
    Partners[] partners = new Partners[geometry.tree().size()];
    Arrays.fill(partners, new Partners(none, none, none));
    partners[0] = new Partners(cells, none, none);
    far = new FarField(geometry, levels, partners, kernel, workers);
  }

  /**
   * From charges as [field][slot], each wanted cell's charges at its nodes, one field after the
   * other.
   */
  public double[][] of(double[][] charges) {
    double[][] byCell = new double[far.geometry().tree().size()][];
    Workspace work =
        new Workspace(
            charges.length / far.kernel().columns(),
            charges,
            new double[0][],
            byCell,
            new double[0][]);
    UpwardPass.run(
        far,
        work,
        workers,
        (up, cell) -> {
          up.p2m(cell);
          up.m2m(cell);
        });
    return byCell;
  }
}
