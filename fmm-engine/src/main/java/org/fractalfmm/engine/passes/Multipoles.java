package org.fractalfmm.engine.passes;

import java.util.Arrays;
import java.util.List;
import org.fractalfmm.api.Workers;
import org.fractalfmm.engine.geometry.Geometry;
import org.fractalfmm.engine.kernel.RealKernel;
import org.fractalfmm.engine.operators.LevelOperators;

/** The upward pass alone, for cells whose expansions are wanted outside their tree. */
public final class Multipoles {
  private final FarField far;
  private final Workers workers;

  /** Takes a basis for the levels of those cells, and for all below. */
  public Multipoles(
      Geometry geometry,
      List<LevelOperators> levels,
      int[] cells,
      RealKernel kernel,
      Workers workers) {
    this.workers = workers;
    int[] none = {};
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
